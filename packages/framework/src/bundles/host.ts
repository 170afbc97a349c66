import type { Bundle, Runtime } from 'mortise/runtime';
import type { Framework, FrameworkEvent } from '../api.js';
import type { Containment } from '../containment/containment.js';
import type { Settings } from '../settings.js';
import type { Storage } from '../storage/storage.js';
import type { GuardTable } from './guards.js';
import type { Turns } from './turns.js';

/** What bundles get from their framework, from one `init` to the next `stop`. */
export interface Host {
  readonly framework: Framework;
  readonly runtime: Runtime;
  readonly settings: Settings;
  readonly storage: Storage;
  readonly guards: GuardTable;
  readonly turns: Turns;
  readonly containment: Containment;
  /** Aborts when the framework is asked to stop. */
  readonly stopping: AbortSignal;
  emit(event: FrameworkEvent): void;
  /** For a failure that has no caller to go to. */
  report(error: unknown, bundle?: Bundle): void;
}
