import { randomBytes } from 'node:crypto';
import type { Framework } from 'mortise/framework';
import type { Bundle, ServiceKey } from 'mortise/runtime';
import { summaryOf } from '../framework-state.js';
import type { OutdatedSummary } from '../protocol.js';
import { readBytes } from '../server/bodies.js';
import { flagOf } from '../server/parameters.js';
import { type Exchange, Refused, type Route, type Routes } from '../server/routes.js';

const MOST_UPLOAD_MEBIBYTES = 64;

/** By its id, so that a console without a framework loads none. */
export const FrameworkKey: ServiceKey<Framework> = { id: 'mortise#Framework' };

const isolationOf = (exchange: Exchange): true | undefined => flagOf(exchange, 'isolate') || undefined;

/** Always as a name, so that the console reads no path of the host. */
const byName = (spec: string): string => `npm:${spec.replace(/^npm:/, '')}`;

export function bundleRoutes(framework: Framework): Routes {
  const onBundle =
    (change: (bundle: Bundle, exchange: Exchange) => Promise<void>): Route =>
    async (exchange) => {
      const id = exchange.parameter('id');
      const bundle = /^\d+$/.test(id) ? framework.bundle(Number(id)) : undefined;
      if (!bundle) throw new Refused(404, `There is no bundle with the id ${id}.`);
      if (bundle.id === 0) throw new Refused(400, 'Bundle 0 is the framework, which the console does not change.');
      await change(bundle, exchange);
      return summaryOf(bundle, framework);
    };
  return {
    async 'POST /api/bundle'(exchange) {
      const isolate = isolationOf(exchange);
      const content = await readBytes(exchange.request, MOST_UPLOAD_MEBIBYTES);
      // A location that is already known would give the bundle that is there, and drop the upload.
      return summaryOf(
        await framework.install(`upload:${randomBytes(6).toString('hex')}`, { content, isolate }),
        framework,
      );
    },
    'POST /api/bundle/npm': async (exchange) =>
      summaryOf(
        await framework.install(byName(exchange.parameter('package')), { isolate: isolationOf(exchange) }),
        framework,
      ),
    'PUT /api/bundle/npm': onBundle((bundle, { optional }) => {
      const spec = optional('package');
      if (spec !== undefined) return bundle.update(byName(spec));
      if (bundle.location.startsWith('npm:')) return bundle.update();
      throw new Refused(400, `${bundle.name} was not installed by name. Give the parameter package.`);
    }),
    // A POST, since it starts a process and uses the host's credentials, which a read-only console should not.
    'POST /api/bundle/outdated': async (): Promise<OutdatedSummary[]> =>
      (await framework.outdated()).map(({ bundle: { id }, wanted, latest }) => ({ id, wanted, latest })),
    'PUT /api/bundle': onBundle(async (bundle, { request }) =>
      bundle.update(await readBytes(request, MOST_UPLOAD_MEBIBYTES)),
    ),
    'DELETE /api/bundle': onBundle((bundle) => bundle.uninstall()),
    'POST /api/bundle/start': onBundle((bundle) => bundle.start()),
    'POST /api/bundle/stop': onBundle((bundle) => bundle.stop()),
  };
}
