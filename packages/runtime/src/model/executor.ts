import type { Definition } from './definition.js';
import type { ServiceKey } from './keys.js';

/** Decides when the instances that were given to it start. */
export interface Executor {
  /** Calls the task once, now or later. The task begins an instance's start, and resolves when that is over. */
  execute(task: () => Promise<void>): void;
}

/** Publish one to decide when instances start. */
export interface ComponentExecutorFactory {
  /** `undefined` starts the instance at once. */
  executorFor(definition: Definition): Executor | undefined;
}

export const ComponentExecutorFactory: ServiceKey<ComponentExecutorFactory> = {
  id: 'mortise#ComponentExecutorFactory',
};
