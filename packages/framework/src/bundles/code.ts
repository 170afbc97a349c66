// What a bundle runs in the host's process.
import { type Addable, type Bundle, MortiseError } from 'mortise/runtime';
import type { Activator } from '../api.js';
import type { Host } from './host.js';
import { prepareInTime } from './preparation.js';
import type { Revision } from './revision.js';

export interface Code {
  readonly components: Addable[];
  readonly activator: Activator | undefined;
  /** For code in another process: why that process is down, while it is. */
  readonly outage?: () => string | undefined;
}

/** Loads all of it, and publishes nothing. */
export async function loadCode(revision: Revision, bundle: Bundle, host: Host, signal: AbortSignal): Promise<Code> {
  if (bundle.isolated) {
    const { supervisorOf } = await import('../isolation/supervisor.js');
    return supervisorOf(revision, bundle, host);
  }
  await prepareInTime(revision, host, signal);
  return codeOf(revision);
}

/** Runs the modules of a revision that has been prepared, in this process. */
export function codeOf(revision: Revision): Code {
  if (revision.description.export) revision.module(revision.description.export);
  return { components: revision.components(), activator: activatorOf(revision) };
}

function activatorOf(revision: Revision): Activator | undefined {
  const name = revision.description.activator;
  if (!name) return undefined;
  const module = revision.module(name);
  const given = module.default ?? module;
  const activator: Activator = typeof given === 'function' && given.prototype ? Reflect.construct(given, []) : given;
  if (typeof (activator.start ?? activator.stop) === 'function') return activator;
  throw new MortiseError('invalid-bundle', {
    what: `The activator ${name} exports neither start nor stop.`,
    fix: 'Export start(context) and stop(context), or a default class or object that has them.',
  });
}
