// What passes between "mortise dev" and the process of the application.
import type { Compilation, CompiledModule } from '#compiler/compile';
import type { ConfigFile } from '../run/config-file.js';

/** What is needed of a compilation to replace modules. */
export type Code = Pick<Compilation, 'root' | 'modules' | 'json' | 'manifest' | 'pids'>;

/** With neither code nor configuration, it says that a file which is not compiled may have changed. */
export interface Save {
  readonly id: number;
  /** When it was noticed, as `Date.now()`. */
  readonly time: number;
  readonly code?: Omit<Code, 'modules'> & {
    /** Those that differ from the last that were sent, with `undefined` for one that has gone. */
    readonly modules: ReadonlyMap<string, CompiledModule | undefined>;
  };
  readonly configFile?: ConfigFile;
  /** A source was saved with the text that it had, which asks for another try of what was refused. */
  readonly isRepeated?: boolean;
}

export interface Answer {
  /** It answers this save, and all before it. With 0, it says that the components have been added. */
  readonly id: number;
  /** Why the process must restart, as a clause. */
  readonly restart?: string;
}
