import { randomBytes } from 'node:crypto';
import type { Framework } from 'mortise/framework';
import type { Bundle, ServiceKey } from 'mortise/runtime';
import type { BundleSummary } from '../protocol.js';
import { readBytes } from '../server/bodies.js';
import { type Exchange, Refused, type Route, type Routes } from '../server/routes.js';

const MOST_UPLOAD_MEBIBYTES = 64;

/** By its id, so that a console without a framework loads none. */
export const FrameworkKey: ServiceKey<Framework> = { id: 'mortise#Framework' };

export function summaryOf({ id, name, version, state, location, startLevel, headers, problem }: Bundle): BundleSummary {
  return { id, name, version, state, location, startLevel, headers, problem };
}

export function bundleRoutes(framework: Framework): Routes {
  const onBundle =
    (change: (bundle: Bundle, exchange: Exchange) => Promise<void>): Route =>
    async (exchange) => {
      const id = exchange.parameter('id');
      const bundle = /^\d+$/.test(id) ? framework.bundle(Number(id)) : undefined;
      if (!bundle) throw new Refused(404, `There is no bundle with the id ${id}.`);
      if (bundle.id === 0) throw new Refused(400, 'Bundle 0 is the framework, which the console does not change.');
      await change(bundle, exchange);
      return summaryOf(bundle);
    };
  return {
    async 'POST /api/bundle'({ request }) {
      const content = await readBytes(request, MOST_UPLOAD_MEBIBYTES);
      // A location that is already known would give the bundle that is there, and drop the upload.
      return summaryOf(await framework.install(`upload:${randomBytes(6).toString('hex')}`, { content }));
    },
    'PUT /api/bundle': onBundle(async (bundle, { request }) =>
      bundle.update(await readBytes(request, MOST_UPLOAD_MEBIBYTES)),
    ),
    'DELETE /api/bundle': onBundle((bundle) => bundle.uninstall()),
    'POST /api/bundle/start': onBundle((bundle) => bundle.start()),
    'POST /api/bundle/stop': onBundle((bundle) => bundle.stop()),
  };
}
