// What the frameworks have in common: from a request to its tenant's services, or else to a refusal.
import { type IncomingMessage, type ServerResponse, STATUS_CODES } from 'node:http';
import type { ComponentContext, MortiseError, Runtime } from 'mortise/runtime';
import { messageOf } from '#runtime';
import { checkContext, checkHandler, checkKeys, checkServe } from './arguments.js';
import type { OpenRequest } from './open-request.js';
import { OpenRequests } from './open-requests.js';
import { isThenable } from './request-context.js';
import { acquireAll, filterOf, type Key, noteTenant } from './services.js';
import type { Hooks, Middleware, Options } from './types.js';

export type Wanted = Key | readonly Key[];
export type Next = (error?: Error) => unknown;

/** Where the frameworks differ. */
export interface Framework<Request, Response> {
  rawRequest(request: Request): IncomingMessage;
  rawResponse(response: Response): ServerResponse;
  setHead(response: Response, status: number, headers: Record<string, string>): void;
  send(response: Response, json: string): void;
  /** Deals with what the application has thrown. */
  fail(error: unknown, response: Response, next: Next): void;
}

/** What a call gives if the request has been refused, or its client has left. */
export const ENDED = Symbol('ended');

const NO_KEYS: readonly Key[] = [];
const WARNING_INTERVAL = 10_000;

/** `next` takes a falsy value for success, and Express gives some strings a meaning. */
export const asError = (thrown: unknown): Error =>
  typeof thrown === 'object' && thrown ? (thrown as Error) : new Error(messageOf(thrown));

export const bodyOf = (status: number): string => JSON.stringify({ statusCode: status, error: STATUS_CODES[status] });

export class Glue<Request, Response> {
  readonly requests: OpenRequests;
  private readonly runtime: Runtime;
  private readonly warnedAt = new Map<string, number>();

  constructor(
    private readonly framework: Framework<Request, Response>,
    private readonly context: ComponentContext,
    private readonly options: Options<Request, Response>,
  ) {
    checkServe(context, options);
    const { grace = 10_000 } = options;
    const overran = `A handler was still running ${grace} ms after its response had closed, and has lost its services.\nFix: Have it end when the response closes, or raise the option grace of serve.`;
    this.requests = new OpenRequests(grace, () => this.warn('grace', overran));
    this.runtime = context.runtime;
  }

  get hooks(): Hooks<Request, Response> {
    return {
      provide: (context: object, ...rest: unknown[]) => this.provide(context, rest),
      lease: (...keys) => {
        checkKeys('lease', keys);
        return this.hook(keys, () => {});
      },
      live: (_, response) => this.probe(response, 'live'),
      ready: (_, response) => this.probe(response, 'ready'),
    };
  }

  /** Calls `work` with the services that the request wants, and holds them at least until it is done. */
  async call(
    wanted: Wanted,
    request: Request,
    response: Response,
    work: (services: unknown, open: OpenRequest) => unknown,
  ): Promise<unknown> {
    const { framework, runtime } = this;
    const { tenant, by = 'tenant', timeout = 10_000 } = this.options;
    const open = this.requests.beginCall(framework.rawRequest(request), framework.rawResponse(response));
    try {
      let services: unknown;
      if (wanted !== NO_KEYS && !open.isAbandoned) {
        if (tenant) noteTenant(open, tenant(request));
        if (tenant && open.tenant === undefined) return await this.refuse(404, request, response);
        const filter = open.tenant === undefined ? undefined : filterOf(by, open.tenant);
        const options = { timeout, signal: open.signal };
        try {
          if (Array.isArray(wanted)) services = await acquireAll(runtime, open, wanted, filter, options);
          else if (open.leases.length > 0)
            [services] = await acquireAll(runtime, open, [wanted as Key], filter, options);
          else services = open.keep(wanted, await runtime.acquire(wanted as Key, filter, options));
        } catch (error) {
          if (!open.isAbandoned) return await this.refuse(this.statusFor(error, open), request, response);
        }
      }
      if (open.isAbandoned) return ENDED;
      const result = open.run(() => started(work(services, open)));
      return result instanceof Promise ? await result : result;
    } finally {
      open.endCall();
    }
  }

  /** Whether a request's tenant can be told yet. It may come from the body, or from a hook that is still to run. */
  knowsTenant(request: Request): boolean {
    try {
      return !this.options.tenant || (this.options.tenant(request) ?? '') !== '';
    } catch {
      return false;
    }
  }

  private provide(context: object, rest: unknown[]): Middleware<Request, Response> {
    const wanted = (rest.length > 1 ? rest[0] : NO_KEYS) as Wanted;
    const read = rest.at(-1) as (...values: unknown[]) => unknown;
    checkContext(context);
    checkHandler('provide', wanted, read);
    return this.hook(wanted, (services, request, response, open) => {
      const value = wanted === NO_KEYS ? read(request, response) : read(services, request, response);
      return andThen(value, (given) => open.provide(context, given));
    });
  }

  private hook(
    wanted: Wanted,
    step: (services: unknown, request: Request, response: Response, open: OpenRequest) => unknown,
  ): Middleware<Request, Response> {
    return (request, response, next) => {
      const work = (services: unknown, open: OpenRequest): unknown =>
        andThen(step(services, request, response, open), () =>
          open.isAbandoned || open.response.headersSent ? undefined : open.run(next),
        );
      this.call(wanted, request, response, work).catch((error) => this.framework.fail(error, response, next));
    };
  }

  /** The reason goes to the log and never to the client, since it may name other tenants, hosts or files. */
  private statusFor(error: unknown, open: OpenRequest): 404 | 503 {
    const { code } = error as Partial<MortiseError>;
    if (code === 'missing-service' && open.tenant !== undefined) return 404;
    if (code !== 'stopped') this.warn(String(code), `A request got a 503. ${messageOf(error)}`);
    return 503;
  }

  private async refuse(status: 404 | 503, request: Request, response: Response): Promise<typeof ENDED> {
    const { framework, options, context } = this;
    const headers = {
      ...(status === 503 && { 'retry-after': '1' }),
      ...(context.signal.aborted && { connection: 'close' }),
    };
    framework.setHead(response, status, headers);
    // Fastify's reply looks like a promise, and is one that may never settle.
    const result = options.refuse
      ? options.refuse(status, request, response)
      : framework.send(response, bodyOf(status));
    if (result instanceof Promise) await result;
    return ENDED;
  }

  /** The names of components are for the operator, and a probe is often open to all. */
  private probe(response: Response, question: 'live' | 'ready'): void {
    const answer = this.runtime.health()[question];
    this.framework.setHead(response, answer ? 200 : 503, { 'cache-control': 'no-store' });
    this.framework.send(response, JSON.stringify({ [question]: answer }));
  }

  /** Under load, one cause would otherwise fill the log. */
  private warn(kind: string, message: string): void {
    const now = performance.now();
    if (now < (this.warnedAt.get(kind) ?? -Infinity) + WARNING_INTERVAL) return;
    this.warnedAt.set(kind, now);
    this.context.warn(message);
  }
}

/** A query builder only starts when it is awaited, so that has to happen with the request's values too. */
const started = (value: unknown): unknown => (isThenable(value) ? Promise.resolve(value) : value);

const andThen = (value: unknown, next: (value: unknown) => unknown): unknown =>
  isThenable(value) ? Promise.resolve(value).then(next) : next(value);
