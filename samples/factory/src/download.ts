import { Component, type ComponentContext, Start, Stop } from 'mortise';

interface JobConfig {
  file: string;
  /** @default 1 @minimum 1 */
  priority: number;
}

/** Has no instance until code asks its factory for one. */
@Component({ factoryName: 'download' })
export class Download {
  private config!: JobConfig;

  updated(config: JobConfig): void {
    this.config = config;
    console.log(`${config.file}: priority ${config.priority}`);
  }

  @Start start({ name }: ComponentContext): void {
    console.log(`${this.config.file}: started as ${name}`);
  }

  @Stop stop(): void {
    console.log(`${this.config.file}: stopped`);
  }
}
