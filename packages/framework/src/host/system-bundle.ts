import { type Bundle, MortiseError } from 'mortise/runtime';
import type { Manager } from '../bundles/manager.js';
import { MORTISE_VERSION } from '../packages/shared.js';

/** Bundle 0, which stands for the framework and exports what the host shares. */
export function systemBundle(manager: Manager): Bundle {
  const { framework, settings } = manager.host;
  const refuse = (action: string) => async (): Promise<never> => {
    throw new MortiseError('invalid-argument', {
      what: `Bundle 0 is the framework, which cannot be ${action}.`,
      fix: 'Name another bundle.',
    });
  };
  const identity = { name: 'mortise', version: MORTISE_VERSION };
  return {
    ...identity,
    id: 0,
    location: 'system:mortise',
    headers: Object.freeze({ ...identity, description: 'The framework' }),
    startLevel: 0,
    autostart: true,
    isolated: false,
    quarantined: false,
    problem: undefined,
    imports: [],
    files: [],
    get state() {
      return framework.state;
    },
    get exports() {
      return Array.from(settings.packages, ([name, shared]) => ({
        name,
        version: shared.version,
        importers: manager.entries.filter(({ revision }) => revision.wires?.get(name) === shared).map(({ id }) => id),
      }));
    },
    resource: () => undefined,
    start: () => framework.start(),
    stop: () => framework.stop(),
    update: refuse('updated while it runs'),
    uninstall: refuse('uninstalled'),
    setStartLevel: refuse('moved to another level'),
  };
}
