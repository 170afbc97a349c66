// The runtime is listened to only while a stream is open.
import type { ServerResponse } from 'node:http';
import type { Runtime, RuntimeEvent } from 'mortise/runtime';
import type { EventBatch, LoggedEvent } from '../protocol.js';
import { Refused, type Routes } from '../server/routes.js';
import { FrameworkKey } from './bundles.js';

const BATCH_MILLISECONDS = 100;
const HEARTBEAT_MILLISECONDS = 15_000;
/** In one batch. Errors and warnings have as many places again, so that a burst does not hide them. */
const MOST_EVENTS = 200;
const MOST_DETAIL_LENGTH = 2000;
const MOST_STREAMS = 64;

type Entry = Omit<LoggedEvent, 'time'>;

function entryOf(event: RuntimeEvent): Entry {
  const { kind } = event;
  switch (kind) {
    case 'state':
      return { kind, name: event.name, detail: event.state };
    case 'removed':
      return { kind, name: event.name, detail: 'removed' };
    case 'error':
      return { kind, name: event.name, detail: event.error.message.slice(0, MOST_DETAIL_LENGTH) };
    case 'warning':
      return { kind, name: event.name, detail: event.message.slice(0, MOST_DETAIL_LENGTH) };
    case 'service':
      return { kind, name: [event.properties.objectClass].flat().join(', '), detail: event.change };
    case 'configuration':
      return { kind, name: event.pid, detail: event.change };
  }
}

class EventStream {
  private events: LoggedEvent[] = [];
  private alarms = 0;
  private dropped = 0;
  private timer: NodeJS.Timeout | undefined;
  private readonly heartbeat = setInterval(() => this.flushSoon(), HEARTBEAT_MILLISECONDS);

  constructor(private readonly response: ServerResponse) {
    response.writeHead(200, { 'content-type': 'text/event-stream', 'x-accel-buffering': 'no' });
    this.flush();
  }

  add(entry: Entry): void {
    const isAlarm = entry.kind === 'error' || entry.kind === 'warning';
    if ((isAlarm ? this.alarms++ : this.events.length) >= MOST_EVENTS) this.dropped++;
    else this.events.push({ time: Date.now(), ...entry });
    this.flushSoon();
  }

  close(): void {
    clearTimeout(this.timer);
    clearInterval(this.heartbeat);
  }

  private flushSoon(): void {
    this.timer ??= setTimeout(() => this.flush(), BATCH_MILLISECONDS);
  }

  private flush(): void {
    this.timer = undefined;
    // A reader that has fallen behind is owed one batch, however long it takes.
    if (this.response.writableNeedDrain) {
      this.flushSoon();
      return;
    }
    const batch: EventBatch = { events: this.events, dropped: this.dropped };
    this.response.write(`data: ${JSON.stringify(batch)}\n\n`);
    this.events = [];
    this.alarms = this.dropped = 0;
  }
}

export function eventRoutes(runtime: Runtime): Routes {
  const open = new Set<ServerResponse>();
  // The subscriptions end with this runtime, and a stream must not go on in silence.
  void runtime.stopped.then(() => {
    for (const response of open) response.destroy();
  });
  return {
    'GET /api/events'({ request, response }) {
      if (request.method === 'HEAD') return;
      if (open.size >= MOST_STREAMS)
        throw new Refused(429, `${MOST_STREAMS} event streams are open already. Close one.`);
      const stopListening = [
        runtime.subscribe((event) => stream.add(entryOf(event))),
        runtime.find(FrameworkKey)?.subscribe((event) => {
          if (event.kind === 'bundle') stream.add({ kind: 'bundle', name: event.bundle.name, detail: event.change });
          if (event.kind === 'error')
            stream.add({
              kind: 'error',
              name: event.bundle?.name ?? 'framework',
              detail: event.error.message.slice(0, MOST_DETAIL_LENGTH),
            });
        }),
      ];
      const stream = new EventStream(response);
      open.add(response);
      response.on('close', () => {
        open.delete(response);
        for (const stop of stopListening) stop?.();
        stream.close();
      });
    },
  };
}
