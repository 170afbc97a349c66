import { Component, ConfigurationDependency, Start, Stop } from 'mortise';
import type { Greeter } from './greeter.js';

interface ReceptionConfig {
  /** @minItems 1 */
  guests: string[];
}

/** Starts after a Greeter has, and stops before it does. */
@Component
export class Reception {
  @ConfigurationDependency({ pid: 'reception' }) config!: ReceptionConfig;

  constructor(private readonly greeter: Greeter) {}

  @Start open(): void {
    for (const guest of this.config.guests) console.log(this.greeter.greet(guest));
  }

  @Stop close(): void {
    console.log('Goodbye.');
  }
}
