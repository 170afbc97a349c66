// What the frameworks have in common: from a request to its tenant's services, or else to a refusal.
import { type IncomingMessage, type ServerResponse, STATUS_CODES } from 'node:http';
import type { ComponentContext, MortiseError } from 'mortise/runtime';
import { behindLayers, messageOf } from '#runtime';
import { checkContext, checkHandler, checkKeys } from './arguments.js';
import type { OpenRequest } from './open-request.js';
import { OpenRequests } from './open-requests.js';
import { isThenable } from './request-context.js';
import { type Key, noteTenant, Services } from './services.js';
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

type Work<Request, Response> = (
  services: unknown,
  request: Request,
  response: Response,
  next: Next,
  open: OpenRequest,
) => unknown;
/** It does not throw, but may give a promise that rejects. */
type Step<Request, Response> = (request: Request, response: Response, next: Next) => unknown;

const WARNING_INTERVAL = 10_000;

/** `next` takes a falsy value for success, and Express gives some strings a meaning. */
export const asError = (thrown: unknown): Error =>
  typeof thrown === 'object' && thrown ? (thrown as Error) : new Error(messageOf(thrown));

export const bodyOf = (status: number): string => JSON.stringify({ statusCode: status, error: STATUS_CODES[status] });

export class Glue<Request, Response> {
  readonly requests: OpenRequests;
  readonly services: Services;
  private readonly warnedAt = new Map<string, number>();

  constructor(
    private readonly framework: Framework<Request, Response>,
    private readonly context: Pick<ComponentContext, 'runtime' | 'signal' | 'warn'>,
    private readonly options: Options<Request, Response>,
    private readonly isPerTenant: (key: Key) => boolean = () => options.tenant !== undefined,
    caller = 'serve',
  ) {
    const { by = 'tenant', timeout = 10_000, grace = 10_000 } = options;
    const overran = `A handler was still running ${grace} ms after its response had closed, and has lost its services.\nFix: Have it end when the response closes, or raise the option grace of ${caller}.`;
    this.requests = new OpenRequests(grace, () => this.warn('grace', overran));
    this.services = new Services(context.runtime, by, isPerTenant, timeout);
  }

  get hooks(): Hooks<Request, Response> {
    return {
      provide: (context: object, ...rest: unknown[]) => this.provide(context, rest),
      lease: (...keys) => {
        checkKeys('lease', keys);
        return this.reporting(this.step(keys, (_services, _request, _response, next) => next()));
      },
      live: (_, response) => this.probe(response, 'live'),
      ready: (_, response) => this.probe(response, 'ready'),
    };
  }

  /**
   * Makes a function that calls `work` with the request's services, and holds them at least until that is done. If the
   * request is refused, or its client has left, it gives what `ended` gives.
   */
  step(
    wanted: Wanted,
    work: Work<Request, Response>,
    ended?: (response: Response) => unknown,
  ): Step<Request, Response> {
    const { framework, requests, services } = this;
    const keys = [wanted].flat();
    const isList = Array.isArray(wanted);
    const take = services.taker(keys);
    const needsTenant = keys.some(this.isPerTenant);

    const call = (open: OpenRequest, request: Request, response: Response, next: Next): unknown => {
      if (open.isAbandoned) return ended?.(response);
      const given = isList ? keys.map((key) => open.serviceOf(key)) : open.serviceOf(wanted);
      return open.run(() => started(work(given, request, response, next, open)));
    };
    const wait = async (open: OpenRequest, request: Request, response: Response, next: Next): Promise<unknown> => {
      const status = await this.acquire(open, keys);
      if (!status) return call(open, request, response, next);
      await this.refuse(status, request, response);
      return ended?.(response);
    };
    // A tenant that is awake needs no promise of ours.
    return (request, response, next) => {
      const open = requests.beginCall(framework.rawRequest(request), framework.rawResponse(response));
      let result: unknown;
      try {
        if (needsTenant) noteTenant(open, this.options.tenant?.(request));
        result = take(open) ? call(open, request, response, next) : wait(open, request, response, next);
      } catch (error) {
        result = Promise.reject(error);
      }
      open.endCallAfter(result);
      return result;
    };
  }

  /** For those that take no promise from a step. */
  reporting(step: Step<Request, Response>): (request: Request, response: Response, next: Next) => void {
    return (request, response, next) => {
      const result = step(request, response, next);
      if (result instanceof Promise) result.catch((error) => this.framework.fail(error, response, next));
    };
  }

  /** Whether a request's tenant can be told yet. It may come from the body, or from a hook that is still to run. */
  knowsTenant(request: Request): boolean {
    try {
      return !this.options.tenant || (this.options.tenant(request) ?? '') !== '';
    } catch {
      return false;
    }
  }

  private provide(injected: object, rest: unknown[]): Middleware<Request, Response> {
    const hasKeys = rest.length > 1;
    const wanted = (hasKeys ? rest[0] : []) as Wanted;
    const read = rest.at(-1) as (...values: unknown[]) => unknown;
    checkContext(injected);
    // Under an interceptor, its methods still run on the object itself.
    const context = behindLayers(injected);
    checkHandler('provide', wanted, read);
    const work: Work<Request, Response> = (services, request, response, next, open) => {
      const value = hasKeys ? read(services, request, response) : read(request, response);
      if (!isThenable(value)) return open.provide(context, value, next);
      return Promise.resolve(value).then((given) => open.provide(context, given, next));
    };
    return this.reporting(this.step(wanted, work));
  }

  /** Gives the status to refuse with, if any. The reason may name other tenants, hosts or files, so only the log gets it. */
  private async acquire(open: OpenRequest, keys: readonly Key[]): Promise<404 | 503 | undefined> {
    if (open.tenant === undefined && keys.some(this.isPerTenant)) return 404;
    try {
      await this.services.acquire(open, keys);
      return undefined;
    } catch (error) {
      const { code } = error as Partial<MortiseError>;
      if (open.isAbandoned) return undefined;
      if (code === 'missing-service' && open.tenant !== undefined) return 404;
      if (code !== 'stopped')
        this.warn(String(code), `A request got a 503. ${messageOf(error)}${this.services.adviceOnKeys()}`);
      return 503;
    }
  }

  private async refuse(status: 404 | 503, request: Request, response: Response): Promise<void> {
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
  }

  /** The names of components are for the operator, and a probe is often open to all. */
  private probe(response: Response, question: 'live' | 'ready'): void {
    const answer = this.context.runtime.health()[question];
    this.framework.setHead(response, answer ? 200 : 503, { 'cache-control': 'no-store' });
    this.framework.send(response, JSON.stringify({ [question]: answer }));
  }

  /** Under load, one cause would otherwise fill the log. */
  warn(kind: string, message: string): void {
    const now = performance.now();
    if (now < (this.warnedAt.get(kind) ?? -Infinity) + WARNING_INTERVAL) return;
    this.warnedAt.set(kind, now);
    this.context.warn(message);
  }
}

/** A query builder only starts when it is awaited, so that has to happen with the request's values too. */
const started = (value: unknown): unknown => (isThenable(value) ? Promise.resolve(value) : value);
