// Gives each consumer the context of the bundle that it is in.
import { MortiseError } from 'mortise/runtime';
import { BundleContext, Framework } from '../api.js';
import type { Manager } from '../bundles/manager.js';

/**
 * A service factory is told only the name of the nearest child runtime. So a child further down is placed by its
 * components, or by the component whose child it is, and their names may fit several bundles.
 */
function contextsOf(owner: string, { entries, host }: Manager, outside: BundleContext): BundleContext[] {
  const along = (path: readonly string[]): BundleContext =>
    entries.find(({ revision }) => path.includes(revision.title))?.activation?.context ?? outside;
  const direct = along([owner]);
  if (direct !== outside) return [direct];
  const near = host.runtime.inspect().instances.filter((each) => each.owner === owner || each.name === owner);
  return [...new Set(near.map(({ owners }) => along(owners)))];
}

/** `outside` is for consumers that are in no bundle. */
export function publishContexts(manager: Manager, outside: BundleContext): void {
  const { runtime } = manager.host;
  runtime.registerFactory(Framework, {
    create(owner) {
      const [context = outside, rival] = contextsOf(owner, manager, outside);
      return (rival ? outside : context).framework;
    },
  });
  runtime.registerFactory(BundleContext, {
    create(owner) {
      const [context = outside, rival] = contextsOf(owner, manager, outside);
      if (!rival) return context;
      throw new MortiseError('invalid-argument', {
        what: `It is not known which bundle "${owner}" is in, because several have a component or a child of that name.`,
        fix: 'Rename one, or hand it the BundleContext of a component that the bundle added itself.',
      });
    },
  });
}
