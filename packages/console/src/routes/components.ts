import { setImmediate } from 'node:timers/promises';
import { type DisablePreview, previewDisable, type Runtime } from 'mortise/runtime';
import { isOwn } from '../protocol.js';
import { flagOf } from '../server/parameters.js';
import { Refused, type Route, type Routes } from '../server/routes.js';

const changing =
  (change: (name: string) => Promise<void>): Route =>
  (exchange) => {
    const wait = flagOf(exchange, 'wait') ?? true;
    const changed = change(exchange.parameter('name'));
    // A refusal comes at once, whereas a start may never end.
    return wait ? changed : Promise.race([changed, setImmediate()]);
  };

/** A console that took itself down could not undo that. */
function checkedPreview(runtime: Runtime, name: string): DisablePreview {
  const preview = previewDisable(runtime, name);
  if ([name, ...preview.stops, ...preview.hides].some(isOwn))
    throw new Refused(400, `Disabling ${name} would stop the console. Use the shell, or runtime.disable().`);
  return preview;
}

export const componentRoutes = (runtime: Runtime): Routes => ({
  'POST /api/restart': changing((name) => runtime.restart(name)),
  'GET /api/disable': ({ parameter }) => checkedPreview(runtime, parameter('name')),
  'POST /api/disable': changing((name) => {
    checkedPreview(runtime, name);
    return runtime.disable(name);
  }),
  'POST /api/enable': changing((name) => runtime.enable(name)),
});
