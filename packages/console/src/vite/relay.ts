// The dev server's side: the console's routes, which pass each question on to the page that was opened last.
import { type EventStream, EventStreams } from '../event-streams.js';
import { NO_PAGE } from '../protocol.js';
import { sendTagged } from '../server/bodies.js';
import { flagOf, limitOf } from '../server/parameters.js';
import { Refused, type Routes } from '../server/routes.js';
import type { Answer, Questions, ToPage, ToServer } from './messages.js';
import type { Client, Socket } from './vite-types.js';

const ANSWER_MILLISECONDS = 10_000;

const send = <Event extends keyof ToPage>(page: Client, event: Event, data: ToPage[Event]): void =>
  page.send({ type: 'custom', event, data });

export class Relay {
  /** Those that have a runtime, oldest first. */
  private readonly pages = new Set<Client>();
  private readonly watched = new WeakSet<Client>();
  private readonly asked = new Map<number, { readonly page: Client; end(answer: Answer | Refused): void }>();
  private readonly listening = new Set<EventStream>();
  private readonly streams = new EventStreams((stream) => this.listen(stream));
  private count = 0;

  constructor(socket: Socket, onRuntime: () => void) {
    const on: <Event extends keyof ToServer>(
      event: Event,
      listener: (data: ToServer[Event], page: Client) => void,
    ) => void = socket.on.bind(socket);
    on('mortise:console:runtime', (hasRuntime, page) => {
      if (!this.watched.has(page)) page.socket.once('close', () => this.place(page, false));
      this.watched.add(page);
      this.place(page, hasRuntime);
      onRuntime();
    });
    on('mortise:console:answer', (answer, page) => {
      const question = this.asked.get(answer?.id);
      if (question?.page === page) question.end(answer);
    });
    on('mortise:console:events', (batch, page) => {
      if (page === this.current && Array.isArray(batch?.events))
        for (const stream of this.listening) stream.pass(batch);
    });
  }

  routes(title: string): Routes {
    return {
      'GET /api/state': async (exchange) =>
        sendTagged(exchange.response, await this.ask('state', title, flagOf(exchange, 'brief') ?? false)),
      'GET /api/timeline': ({ optional }) => this.ask('timeline', optional('period') ?? ''),
      'GET /api/why': ({ parameter }) => this.ask('why', parameter('name')),
      'GET /api/configuration': ({ parameter }) => this.ask('configuration', parameter('pid')),
      'GET /api/configurations': (exchange) =>
        this.ask('configurations', exchange.optional('search') ?? '', limitOf(exchange)),
      'GET /api/events': this.streams.route,
    };
  }

  private get current(): Client | undefined {
    return [...this.pages].at(-1);
  }

  private shown(): Client {
    const page = this.current;
    if (!page) throw new Refused(503, NO_PAGE);
    return page;
  }

  private place(page: Client, hasRuntime: boolean): void {
    const before = this.current;
    this.pages.delete(page);
    if (hasRuntime) this.pages.add(page);
    else
      for (const question of this.asked.values())
        if (question.page === page) question.end(new Refused(503, "The application's page has gone."));
    // The console connects again, to the runtime that is shown now.
    if (page === before || page === this.current) this.streams.cut();
  }

  private listen(stream: EventStream): () => void {
    send(this.shown(), 'mortise:console:follow', true);
    this.listening.add(stream);
    return () => {
      this.listening.delete(stream);
      if (this.listening.size === 0) for (const page of this.pages) send(page, 'mortise:console:follow', false);
    };
  }

  private ask<Name extends keyof Questions>(name: Name, ...parameters: Parameters<Questions[Name]>): Promise<unknown> {
    const [id, page] = [++this.count, this.shown()];
    return new Promise((resolve, reject) => {
      const end = (answer: Answer | Refused): void => {
        clearTimeout(timer);
        this.asked.delete(id);
        if (answer instanceof Refused) reject(answer);
        else if (!answer.error) resolve(answer.value);
        else reject(new Refused(answer.error.code === 'invalid-argument' ? 400 : 500, String(answer.error.message)));
      };
      const late = (): void =>
        end(new Refused(504, "The application's page does not answer. It may be busy, or paused in a debugger."));
      const timer = setTimeout(late, ANSWER_MILLISECONDS);
      this.asked.set(id, { page, end });
      send(page, 'mortise:console:ask', { id, name, parameters });
    });
  }
}
