import type { ServerResponse } from 'node:http';
import type { EventBatch } from './protocol.js';
import { BATCH_MILLISECONDS, Backlog, type Entry } from './readings/events.js';
import { Refused, type Route } from './server/routes.js';

const HEARTBEAT_MILLISECONDS = 15_000;
const MOST_STREAMS = 64;

export class EventStream {
  private readonly backlog = new Backlog();
  private timer: NodeJS.Timeout | undefined;
  private readonly heartbeat = setInterval(() => this.flushSoon(), HEARTBEAT_MILLISECONDS);

  constructor(private readonly response: ServerResponse) {}

  add(entry: Entry): void {
    this.backlog.add(entry);
    this.flushSoon();
  }

  /** For events that were gathered elsewhere. */
  pass(batch: EventBatch): void {
    this.backlog.merge(batch);
    this.flushSoon();
  }

  close(): void {
    clearTimeout(this.timer);
    clearInterval(this.heartbeat);
  }

  private flushSoon(): void {
    this.timer ??= setTimeout(() => this.flush(), BATCH_MILLISECONDS);
  }

  flush(): void {
    this.timer = undefined;
    // A reader that has fallen behind is owed one batch, however long it takes.
    if (this.response.writableNeedDrain) this.flushSoon();
    else this.response.write(`data: ${JSON.stringify(this.backlog.take())}\n\n`);
  }
}

/** `listen` is called for each stream as it opens, and what it returns when the stream has closed. */
export class EventStreams {
  private readonly open = new Set<ServerResponse>();

  constructor(private readonly listen: (stream: EventStream) => () => void) {}

  readonly route: Route = ({ request, response }) => {
    if (request.method === 'HEAD') return;
    if (this.open.size >= MOST_STREAMS)
      throw new Refused(429, `${MOST_STREAMS} event streams are open already. Close one.`);
    const stream = new EventStream(response);
    let stopListening: (() => void) | undefined;
    this.open.add(response);
    response.on('close', () => {
      this.open.delete(response);
      stopListening?.();
      stream.close();
    });
    stopListening = this.listen(stream);
    response.writeHead(200, { 'content-type': 'text/event-stream', 'x-accel-buffering': 'no' });
    stream.flush();
  };

  /** A stream whose source has gone must not go on in silence. */
  cut(): void {
    for (const response of this.open) response.destroy();
  }
}
