// The bundle and the framework are the host's objects. The child has copies of what does not change while it runs.
import { type Bundle, MortiseError, type Runtime } from 'mortise/runtime';
import type { BundleContext, Framework } from '../api.js';
import { resourceIn } from '../bundles/resources.js';
import type { Revision } from '../bundles/revision.js';
import type { Plan } from '../isolation/protocol.js';

/** Using one of the `missing` members throws. */
function partOf<T, Missing extends keyof T & string>(
  name: string,
  missing: readonly Missing[],
  known: Omit<T, Missing>,
): T {
  for (const member of missing) {
    const get = (): never => {
      throw new MortiseError('unavailable', {
        what: `An isolated bundle cannot use ${name}.${member}.`,
        fix: 'Let the host export a service that does it, or install the bundle without isolate.',
      });
    };
    Object.defineProperty(known, member, { get });
  }
  return Object.freeze(known) as T;
}

const OF_BUNDLE = ['start', 'stop', 'update', 'uninstall', 'setStartLevel'] as const;
const OF_FRAMEWORK = [
  'state',
  'runtime',
  'storage',
  'deploy',
  'startLevel',
  'bundleStartLevel',
  'init',
  'start',
  'stop',
  'waitForStop',
  'install',
  'bundles',
  'bundle',
  'outdated',
  'absentBundles',
  'resolve',
  'refresh',
  'setStartLevel',
  'setBundleStartLevel',
  'subscribe',
] as const;

export function contextFor(
  plan: Plan,
  revision: Revision,
  runtime: Runtime,
  signal: AbortSignal,
  dataDirectory: () => Promise<string>,
): BundleContext {
  const bundle = partOf<Bundle, (typeof OF_BUNDLE)[number]>('bundle', OF_BUNDLE, {
    ...plan.bundle,
    get state() {
      return signal.aborted ? 'stopping' : 'active';
    },
    headers: revision.description.headers,
    isolated: true,
    quarantined: false,
    problem: undefined,
    exports: [],
    files: [...revision.files],
    resource: (path) => resourceIn(revision, path),
  });
  const framework: Framework = partOf<Framework, (typeof OF_FRAMEWORK)[number]>('framework', OF_FRAMEWORK, {
    properties: Object.freeze(plan.settings.properties),
    [Symbol.asyncDispose]: async () => framework.stop(),
  });
  return Object.freeze({ bundle, framework, runtime, signal, dataDirectory });
}
