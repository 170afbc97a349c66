import { Component } from 'mortise';

@Component
export class Log {
  info(message: string): void {
    console.log(message);
  }
}

/** Not a component. As a part of one, it gets the same `log` field and the same lifecycle calls. */
export class Stage {
  log!: Log;

  constructor(private readonly name: string) {}

  start(): void {
    this.log.info(`  ${this.name} started`);
  }

  stop(): void {
    this.log.info(`  ${this.name} stopped`);
  }
}
