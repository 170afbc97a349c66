import { Component, Composition, ServiceDependency, Start, Stop } from 'mortise';
import { type Log, Stage } from './parts.js';

/** One component made of three objects. */
@Component
export class FixedPipeline {
  @ServiceDependency log!: Log;
  private readonly stages = [new Stage('reader'), new Stage('writer')];

  @Composition parts(): Stage[] {
    return this.stages;
  }

  @Start start(): void {
    this.log.info('fixed pipeline started');
  }

  @Stop stop(): void {
    this.log.info('fixed pipeline stopped');
  }
}

interface PipelineConfig {
  stages: string[];
}

/** The factory variant: it gets its configuration first, and builds its parts from that. */
@Component({ factoryMethod: 'create', factoryPid: 'pipeline' })
export class ConfiguredPipeline {
  @ServiceDependency log!: Log;

  static create({ stages }: PipelineConfig): ConfiguredPipeline {
    return new ConfiguredPipeline(stages.map((name) => new Stage(name)));
  }

  constructor(private readonly stages: Stage[]) {}

  @Composition parts(): Stage[] {
    return this.stages;
  }

  @Start start(): void {
    this.log.info(`pipeline of ${this.stages.length} started`);
  }
}
