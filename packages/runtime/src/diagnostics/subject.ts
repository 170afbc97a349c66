import type { Gate } from '../core/host.js';
import type { Owner } from '../core/owner.js';
import type { Reporter } from '../core/reporter.js';
import type { Registry } from '../services/registry.js';
import type { Directory } from './directory.js';

/** What diagnostics look at. */
export interface Inspected {
  readonly root: Owner;
  readonly registry: Registry;
  readonly reporter: Reporter;
  readonly gate: Gate;
  readonly directory: Directory;
}
