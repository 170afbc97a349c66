import type { Runtime } from 'mortise/runtime';
import { frameworkStateOf } from '../framework-state.js';
import type { Settings } from '../options.js';
import { stateOf } from '../readings/state.js';
import { timelineOf } from '../readings/timeline.js';
import { sendJson, sendTagged } from '../server/bodies.js';
import { flagOf } from '../server/parameters.js';
import type { Routes } from '../server/routes.js';
import { FrameworkKey } from './bundles.js';

const isReady = (runtime: Runtime): boolean =>
  runtime.state === 'running' &&
  (runtime.find(FrameworkKey)?.state ?? 'active') === 'active' &&
  runtime.inspect().instances.every(({ state, superseded, asleep }) => state === 'active' || superseded || asleep);

export const stateRoutes = (runtime: Runtime, settings: Settings): Routes => ({
  'GET /ready'({ response }) {
    const ready = isReady(runtime);
    sendJson(response, ready ? 200 : 503, { ready });
  },
  'GET /api/state'(exchange) {
    const framework = runtime.find(FrameworkKey);
    const state = stateOf(runtime, { ...settings, brief: flagOf(exchange, 'brief') ?? false });
    sendTagged(exchange.response, { ...state, ...(framework && frameworkStateOf(framework)) });
  },
  'GET /api/timeline': ({ optional }) => timelineOf(runtime, optional('period')),
});
