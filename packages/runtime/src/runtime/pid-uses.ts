import type { Runtime } from '../model/context.js';
import { kernelOf } from './view.js';

export interface PidUse {
  /** A pid, or `pid~` for all the configurations of a factory. */
  readonly subject: string;
  readonly component: string;
  /** The children that the component is in, outermost first. */
  readonly owners: readonly string[];
}

/** Who reads which pid. Unlike `config.describe`, it copies no schema. */
export const pidUsesIn = (runtime: Runtime): PidUse[] =>
  kernelOf(runtime)
    .configurations.allReaders()
    .map(([subject, { name, owners = [] }]) => ({ subject, component: name, owners }));
