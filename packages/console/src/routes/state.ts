import { createHash } from 'node:crypto';
import type { Runtime } from 'mortise/runtime';
import { refusedPids } from '#runtime';
import type { Settings } from '../options.js';
import type { State, Why } from '../protocol.js';
import { maskerOf } from '../secrets.js';
import { send, sendJson } from '../server/bodies.js';
import type { Routes } from '../server/routes.js';
import { excerptOf } from '../source-excerpt.js';
import { FrameworkKey, summaryOf } from './bundles.js';

const MOST_EXCERPTS = 10;

function stateOf(runtime: Runtime, { title, readOnly }: Settings): State {
  const framework = runtime.find(FrameworkKey);
  const bundles = framework?.bundles().map((bundle) => summaryOf(bundle, framework));
  return {
    title,
    readOnly,
    ...runtime.inspect({ timings: true }),
    causes: runtime.causes().map(({ stack: _, ...cause }) => cause),
    configurations: runtime.config.list(),
    refusedConfigurations: refusedPids(runtime),
    readers: runtime.config.describe().map(({ pid, factory, component }) => ({ pid, factory, component })),
    ...(bundles && { bundles }),
  };
}

async function why(runtime: Runtime, name: string): Promise<Why> {
  const causes = runtime.causes(name);
  const explanation = runtime.explain(name);
  const failed = new Set(causes.filter(({ stack }) => stack).slice(0, MOST_EXCERPTS));
  const masker = failed.size > 0 ? maskerOf(runtime.config) : undefined;
  const located = causes.map(async (cause) =>
    masker && failed.has(cause) ? { ...cause, source: await excerptOf(cause, masker) } : cause,
  );
  return { explanation, causes: await Promise.all(located) };
}

const isReady = (runtime: Runtime): boolean =>
  runtime.state === 'running' &&
  (runtime.find(FrameworkKey)?.state ?? 'active') === 'active' &&
  runtime.inspect().instances.every(({ state, superseded, asleep }) => state === 'active' || superseded || asleep);

export const stateRoutes = (runtime: Runtime, settings: Settings): Routes => ({
  'GET /ready'({ response }) {
    const ready = isReady(runtime);
    sendJson(response, ready ? 200 : 503, { ready });
  },
  'GET /api/state'({ request, response }) {
    const json = JSON.stringify(stateOf(runtime, settings));
    const tag = `"${createHash('sha256').update(json).digest('base64url')}"`;
    response.setHeader('etag', tag);
    if (request.headers['if-none-match'] === tag) response.writeHead(304).end();
    else send(response, 200, 'application/json', json);
  },
  'GET /api/why': ({ parameter }) => why(runtime, parameter('name')),
});
