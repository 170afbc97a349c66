// The runtime is listened to only while a stream is open.
import type { Runtime } from 'mortise/runtime';
import { EventStreams } from '../event-streams.js';
import { followEvents } from '../readings/events.js';
import type { Routes } from '../server/routes.js';
import { FrameworkKey } from './bundles.js';

export function eventRoutes(runtime: Runtime): Routes {
  const streams = new EventStreams((stream) => {
    const stopRuntime = followEvents(runtime, (entry) => stream.add(entry));
    const stopFramework = runtime.find(FrameworkKey)?.subscribe((event) => {
      if (event.kind === 'bundle') stream.add({ kind: 'bundle', name: event.bundle.name, detail: event.change });
      if (event.kind === 'error')
        stream.add({ kind: 'error', name: event.bundle?.name ?? 'framework', detail: event.error.message });
    });
    return () => {
      stopRuntime();
      stopFramework?.();
    };
  });
  void runtime.stopped.then(() => streams.cut());
  return { 'GET /api/events': streams.route };
}
