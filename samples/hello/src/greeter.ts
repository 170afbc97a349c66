import { Component, ConfigurationDependency } from 'mortise';

export interface Greeter {
  greet(name: string): string;
}

interface GreeterConfig {
  /** @default Hello */
  greeting: string;
}

/** Provides Greeter, because it implements it. It waits until there is a configuration "greeter". */
@Component
export class PoliteGreeter implements Greeter {
  @ConfigurationDependency({ pid: 'greeter' }) config!: GreeterConfig;

  greet(name: string): string {
    return `${this.config.greeting}, ${name}!`;
  }
}
