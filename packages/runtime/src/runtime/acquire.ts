// `runtime.acquire` (rules N4 and N5).
import type { Candidate } from '../core/candidate.js';
import type { Selector } from '../core/contracts.js';
import { Lease } from '../core/lease.js';
import type { Owned, Owner } from '../core/owner.js';
import type { User } from '../core/participant.js';
import { explainService } from '../diagnostics/explain.js';
import type { Instance } from '../lifecycle/instance.js';
import type { AcquireOptions, Lease as PublicLease } from '../model/context.js';
import { type KeyId, shortNameOf } from '../model/keys.js';
import { follow } from '../services/follow.js';
import { after, DISPOSE, type Timer } from '../support/async.js';
import { excluding, including, NONE } from '../support/bag.js';
import { MortiseError, partsOf } from '../support/errors.js';
import { printable } from '../support/text.js';
import type { Tenant } from '../tenants/tenant-pool.js';
import { withDependents } from './dependents.js';
import type { Kernel } from './kernel.js';
import { hasGivenUp, prospectOf } from './prospect.js';

export class AcquiredLease {
  readonly service: unknown;
  readonly #lease: Lease;
  readonly #kernel: Kernel;

  constructor(kernel: Kernel, lease: Lease) {
    this.service = lease.hold?.value;
    this.#lease = lease;
    this.#kernel = kernel;
  }

  [DISPOSE](): void {
    this.#lease.end(this.#kernel.detached);
  }
}

/** Takes leases for one owner. */
export class Leases implements User {
  readonly name: string;
  readonly stopTimeout: number;
  /** The runtime or child outside all contexts. A request in flight goes on acquiring after its component has been replaced. */
  readonly home: Owner;

  constructor(
    readonly kernel: Kernel,
    readonly owner: Owner,
  ) {
    this.name = owner.name;
    this.stopTimeout = owner.instance?.stopTimeout ?? kernel.stopTimeout;
    this.home = owner;
    while (this.home.instance) this.home = this.home.instance.owner as Owner;
  }

  acquire(
    key: KeyId,
    selector: Selector,
    options: AcquireOptions,
  ): PublicLease<unknown> | Promise<PublicLease<unknown>> {
    const { kernel, owner } = this;
    options.signal?.throwIfAborted();
    if (this.home.state !== 'running') this.home.checkOpen(`acquire ${shortNameOf(key)}`);
    const candidate = kernel.registry.best(key, selector, owner.instance);
    const awake = candidate && !candidate.supply ? kernel.tenants.retainIfAwake(selector.terms) : undefined;
    // Nothing has to start, so no callback runs.
    if (candidate && awake) return this.grant(this.take(candidate), awake);
    const unknown = candidate ? undefined : this.unknownTenant(key, selector);
    if (unknown) throw unknown;
    return new Promise((resolve, reject) => new Acquisition(this, key, selector, options, resolve, reject));
  }

  take(candidate: Candidate): Lease {
    return new Lease(this.kernel, this, candidate);
  }

  grant(lease: Lease, tenants: readonly Tenant[]): PublicLease<unknown> {
    const { kernel, owner } = this;
    for (const tenant of tenants) lease.keep(tenant);
    if (owner !== kernel.root) lease.keep({ release: owner.subscribe(() => lease.orphan()) });
    return new AcquiredLease(kernel, lease) as unknown as PublicLease<unknown>;
  }

  unknownTenant(key: KeyId, selector: Selector): MortiseError | undefined {
    const { tenants, registry } = this.kernel;
    const term = tenants.unknownIn(selector.terms);
    if (!term) return undefined;
    for (const { properties } of registry.candidates(key, selector)) if (selector.accepts(properties)) return undefined;
    const what = `There is no ${shortNameOf(key)}${selector.text}: no configuration has that ${term.key}.`;
    return new MortiseError('missing-service', { what: printable(what) });
  }
}

/** One call that has to wait. All that it sets off runs detached from its caller. */
class Acquisition implements Owned {
  private readonly kernel: Kernel;
  private readonly owner: Owner;
  private readonly timer: Timer;
  private tenants: readonly Tenant[] = NONE;
  private observed: readonly Instance[] = NONE;
  /** On a scoped object that is still starting. */
  private lease: Lease | undefined;
  private unfollow: (() => void) | undefined;
  private stopWaiting: (() => void) | undefined;
  private isDue = false;
  private isOver = false;

  constructor(
    private readonly leases: Leases,
    private readonly key: KeyId,
    private readonly selector: Selector,
    private readonly options: AcquireOptions,
    private readonly resolve: (lease: PublicLease<unknown>) => void,
    private readonly reject: (error: unknown) => void,
  ) {
    this.kernel = leases.kernel;
    this.timer = after(options.timeout ?? Infinity, () => this.timeOut());
    options.signal?.addEventListener('abort', this);
    // A start that has to give up must not wait on.
    this.owner = leases.owner.instance?.isStarting ? leases.owner : leases.home;
    this.owner.adopt(this);
    this.kernel.detached.run(() => this.begin());
  }

  /** The signal has aborted. */
  handleEvent(): void {
    this.fail(this.options.signal?.reason);
  }

  end(): void {
    const what = `${this.owner.name} stopped while waiting for ${shortNameOf(this.key)}.`;
    this.fail(new MortiseError('stopped', { what }));
  }

  private begin(): void {
    if (this.isOver) return;
    const { registry } = this.kernel;
    this.useTenants();
    // A failure is remembered only for as long as its retry policy has an attempt to come.
    for (const instance of this.isQueued ? NONE : this.instances()) if (hasGivenUp(instance)) instance.restart();
    this.unfollow = follow(registry, this.key, this.selector, () => this.takeIfThere() || this.lookLater());
    if (!this.isQueued) this.lookLater();
  }

  /** A lazy definition may have come since the call, as when an eager one is replaced. */
  private useTenants(): void {
    for (const { pool, value } of this.kernel.tenants.namedBy(this.selector.terms)) {
      if (this.tenants.some((tenant) => tenant.pool === pool && tenant.state !== 'gone')) continue;
      const tenant = pool.use(value);
      this.tenants = [...this.tenants, tenant];
      if (tenant.state === 'queued') tenant.onTurn = including(tenant.onTurn, this.lookLater);
    }
  }

  private get isQueued(): boolean {
    return this.tenants.some(({ state }) => state === 'queued');
  }

  private instances(): Set<Instance> {
    return withDependents(this.tenants.flatMap((tenant) => tenant.pool.instancesOf(tenant) as Instance[]));
  }

  private readonly lookLater = (): void => {
    if (this.isDue || this.isOver) return;
    this.isDue = true;
    this.kernel.scheduler.whenIdle(() => {
      this.isDue = false;
      if (this.kernel.registry.heldBack.isDue) this.lookLater();
      else this.look(false);
    });
  };

  private look(hasSettled: boolean): void {
    const { kernel, key, selector } = this;
    if (this.takeIfThere()) return;
    this.useTenants();
    const unknown = this.leases.unknownTenant(key, selector);
    if (unknown) this.fail(unknown);
    if (unknown || this.isQueued) return;
    const { awaited, failed, isHopeless, awaitsSource, hasProvider } = prospectOf(
      kernel,
      key,
      selector,
      this.instances(),
    );
    this.observe(awaited);
    if (awaited.length > 0) return;
    const hasTimeout = this.options.timeout !== undefined;
    // While other tenants keep waking, the runtime may never settle.
    const isStuck = this.tenants.length > 0 && !hasTimeout && !awaitsSource;
    if (failed) this.failFor(failed);
    else if (isHopeless || isStuck || hasSettled) {
      const code = hasProvider || this.tenants.length > 0 ? 'not-ready' : 'missing-service';
      this.fail(new MortiseError(code, { what: explainService(kernel, key, selector) }));
    } else if (!hasTimeout) this.waitUntilSettled();
  }

  private waitUntilSettled(): void {
    const { kernel } = this;
    this.stopWaiting ??= kernel.scheduler.whenSettled(
      () => {
        this.stopWaiting = undefined;
        this.look(true);
      },
      this.leases.owner.instance?.calling === undefined ? undefined : this.leases.owner.instance,
      true,
    );
  }

  private observe(instances: readonly Instance[]): void {
    for (const instance of this.observed) instance.unobserve(this.lookLater);
    for (const instance of instances) instance.observe(this.lookLater);
    this.observed = instances;
  }

  /** Returns whether there is nothing more to look for. */
  private takeIfThere(): boolean {
    const { kernel, leases } = this;
    if (this.isOver || this.lease) return true;
    const candidate = this.isQueued ? undefined : kernel.registry.best(this.key, this.selector, leases.owner.instance);
    if (!candidate) return false;
    try {
      const lease = leases.take(candidate);
      const grant = (): unknown => this.finish() && this.resolve(leases.grant(lease, this.tenants));
      this.lease = lease;
      if (lease.hold?.share?.starting) lease.hold.share.starting.then(grant, (error) => this.fail(error));
      else grant();
    } catch (error) {
      this.fail(error);
    }
    return true;
  }

  private failFor({ failure }: Instance): void {
    const error = failure?.error as MortiseError;
    const { what, fix } = partsOf(error);
    // With no attempt to come there is nothing to keep it awake for.
    if (failure?.retryDelay === undefined) for (const tenant of this.tenants) tenant.isDiscarded = true;
    const subject = printable(`There is no ${shortNameOf(this.key)}${this.selector.text}.`);
    this.fail(new MortiseError(error.code, { what: `${subject} ${what}`, fix, cause: error.cause }));
  }

  private timeOut(): void {
    const { kernel, key, selector } = this;
    const full = this.tenants.find(({ state }) => state === 'queued')?.pool;
    const waited = `Waited ${this.options.timeout} ms in vain.`;
    if (full) {
      const what = `${waited} There is no room to wake the ${shortNameOf(key)}${selector.text}: lazy.max is ${full.max}, and none that is awake is idle.`;
      this.fail(
        new MortiseError('timeout', { what, fix: 'Dispose of each lease, as "using" does, or raise lazy.max.' }),
      );
    } else {
      const starting = this.lease?.hold?.candidate;
      const why = starting ? `An object of ${starting.name} is still starting.` : explainService(kernel, key, selector);
      this.fail(new MortiseError('timeout', { what: `${waited} ${why}` }));
    }
  }

  private fail(error: unknown): void {
    if (!this.finish()) return;
    this.lease?.end(this.kernel.detached);
    for (const tenant of this.tenants) tenant.release();
    this.reject(error);
  }

  /** Returns false if it was over already. */
  private finish(): boolean {
    if (this.isOver) return false;
    this.isOver = true;
    clearTimeout(this.timer);
    this.options.signal?.removeEventListener('abort', this);
    this.owner.disown(this);
    this.unfollow?.();
    this.stopWaiting?.();
    this.observe(NONE);
    for (const tenant of this.tenants) tenant.onTurn &&= excluding(tenant.onTurn, this.lookLater);
    return true;
  }
}
