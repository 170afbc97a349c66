// One application's runtime, and the way from its requests and jobs to the services.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { Logger } from '@nestjs/common';
import { createRuntime, type Lease, MortiseError, type Runtime } from 'mortise/runtime';
import { messageOf } from '#runtime';
import { storage } from '../entries.js';
import { type Framework, Glue } from '../glue.js';
import { type Key, noteTenant } from '../services.js';
import { checkRoot, checkRun } from './checks.js';
import { nameOf, type Token, tokenOf } from './keys.js';
import { type MortiseOptions, MortiseService, type RunOptions } from './options.js';
import { refusal } from './refusals.js';
import { enter, Job, scopeOf } from './scopes.js';

/** Fastify wraps Node's objects, and Express extends them. */
export const rawOf = <T>(object: object): T => ((object as { raw?: T }).raw ?? object) as T;

/** Nest's exception filters send every refusal. */
const NEST: Framework<object, object> = {
  rawRequest: rawOf<IncomingMessage>,
  rawResponse: rawOf<ServerResponse>,
  setHead(response, _, headers) {
    const raw = rawOf<ServerResponse>(response);
    if (!raw.headersSent) for (const [name, value] of Object.entries(headers)) raw.setHeader(name, value);
  },
  send() {},
  fail() {},
};

const DEFAULT_STOP_TIMEOUT = 10_000;

export class Bridge extends MortiseService {
  readonly runtime: Runtime;
  readonly glue: Glue<object, object>;
  /** Each key as it was first declared: two with one id are the same key. */
  private readonly declared = new Map<Token, Key>();
  private readonly perTenant = new Set<Key>();
  private readonly closing = new AbortController();
  private draining: Promise<void> | undefined;

  constructor(readonly options: MortiseOptions<never>) {
    super();
    checkRoot(options);
    const {
      config: _,
      components: __,
      runtime,
      tenant,
      by,
      timeout,
      grace,
      ...settings
    } = options as MortiseOptions<object>;
    const log = new Logger('Mortise');
    const logger = settings.logger ?? {
      warn: (message) => log.warn(message),
      error: (error) => log.error(error.message, ((error.cause as Error | undefined) ?? error).stack),
    };
    this.runtime = runtime ?? createRuntime({ ...settings, logger });
    const host = { runtime: this.runtime, signal: this.closing.signal, warn: (text: string) => logger.warn(text) };
    const refuse = (status: 404 | 503): never => {
      throw refusal(status);
    };
    const isPerTenant = (key: Key): boolean => this.perTenant.has(key);
    this.glue = new Glue(NEST, host, { tenant, by, timeout, grace, refuse }, isPerTenant, 'MortiseModule.forRoot');
  }

  get isClosing(): boolean {
    return this.closing.signal.aborted;
  }

  declare(given: Key, isPerTenant: boolean): Key {
    const known = this.declared.get(tokenOf(given));
    if (known && this.perTenant.has(known) !== isPerTenant) {
      throw new MortiseError('invalid-argument', {
        what: `${nameOf(given)} is listed both in "services" and in "tenantServices" of MortiseModule.forFeature.`,
        fix: 'Keep "tenantServices" if each tenant has its own, and otherwise "services".',
      });
    }
    if (known) return known;
    this.declared.set(tokenOf(given), given);
    if (isPerTenant) this.perTenant.add(given);
    return given;
  }

  keysOf(given: readonly Key[], user: string): Key[] {
    const keys = given.map((each) => {
      const key = this.declared.get(tokenOf(each));
      if (key) return key;
      throw new MortiseError('invalid-argument', {
        what: `${user} asks for ${nameOf(each)}, which no MortiseModule.forFeature lists.`,
        fix: 'Add it to "services", or to "tenantServices" if each tenant has its own.',
      });
    });
    return [...new Set(keys)];
  }

  /** The same for a route, whose tenant has to come from the request. */
  keysOfRoute(given: readonly Key[], route: string): Key[] {
    const keys = this.keysOf(given, `@UseServices on ${route}`);
    const owned = keys.find((key) => this.perTenant.has(key));
    if (!owned || this.options.tenant) return keys;
    throw new MortiseError('invalid-argument', {
      what: `${route} uses a tenant's ${nameOf(owned)}, but nothing says whose a request is.`,
      fix: 'Give MortiseModule.forRoot a function, such as tenant: (request) => request.params.tenant.',
    });
  }

  async run<R>(options: RunOptions, work: () => R): Promise<Awaited<R>> {
    checkRun(options, work);
    const keys = this.keysOf(options.services, 'run');
    const job = new Job(options.signal);
    try {
      const needsTenant = keys.some((key) => this.perTenant.has(key));
      noteTenant(job, options.tenant);
      if (needsTenant && job.tenant === undefined) throw refusal(404, 'run was given no tenant.');
      await this.glue.services.acquire(job, keys).catch((error: MortiseError) => {
        options.signal?.throwIfAborted();
        const isUnknown = error.code === 'missing-service' && needsTenant;
        throw isUnknown ? refusal(404, 'There is no such tenant.', error) : this.unavailable(keys, error);
      });
      const scope = { keys, holder: job, inheritsTenant: !('tenant' in options) };
      // A query builder only starts when it is awaited, so that has to happen in the scope too.
      return await enter(this, scope, storage.getStore(), async () => await work());
    } finally {
      job.endCallAfter();
    }
  }

  /** For one use of an injected service. */
  lease(key: Key): Lease<unknown> {
    const isPerTenant = this.perTenant.has(key);
    const holder = scopeOf(this, key, isPerTenant)?.holder;
    const service = holder?.serviceOf(key);
    if (holder && service !== undefined) {
      holder.beginCall();
      return { service, [Symbol.dispose]: () => holder.endCallAfter(undefined) };
    }
    if (isPerTenant) throw outsideTenant(nameOf(key), holder !== undefined);
    const lease = this.glue.services.leaseNow(key);
    if (lease) return lease;
    throw this.unavailable([key], this.whyNot(key));
  }

  /** Refuses new requests for services, and waits for those in flight. */
  drain(): Promise<void> {
    this.draining ??= new Promise((resolve) => {
      const { requests } = this.glue;
      const limit = Math.min(this.options.stopTimeout ?? DEFAULT_STOP_TIMEOUT, 2 ** 31 - 1);
      // The runtime reports the leases of those that outlast this.
      const timer = setTimeout(resolve, limit);
      this.closing.abort();
      requests.endKeepAlive();
      void requests.ended().then(() => resolve(clearTimeout(timer)));
    });
    return this.draining;
  }

  private whyNot(key: Key): unknown {
    const name = nameOf(key);
    const error = this.glue.services.whyNotNow(key);
    if (error) return error;
    return new MortiseError('unavailable', {
      what: `${name} is made on demand, so it cannot be had at once.`,
      fix: `Put @UseServices(${name}) on the route, or use MortiseService.run.`,
    });
  }

  private unavailable(keys: readonly Key[], cause: unknown): Error {
    const message = `${keys.map(nameOf).join(' or ')} is not available.`;
    if (!this.isClosing) this.glue.warn(message, `${message} ${messageOf(cause)}${this.glue.services.adviceOnKeys()}`);
    return refusal(503, message, cause);
  }
}

const outsideTenant = (name: string, hasEnded: boolean): Error =>
  new MortiseError(
    'unavailable',
    hasEnded
      ? {
          what: `A tenant's ${name} was used after its request or job had ended.`,
          fix: 'Await that work, or give it a MortiseService.run of its own.',
        }
      : {
          what: `A tenant's ${name} was used outside a request or job that asked for it.`,
          fix: `Put @UseServices(${name}) on the route or its controller. In a guard, a job or work for another tenant, list it in the services of MortiseService.run.`,
        },
  );
