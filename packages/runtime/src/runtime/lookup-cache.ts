// For a server, which asks for the same few services at every request, and cannot afford a filter and a search each time.
import type { Candidate } from '../core/candidate.js';
import type { Selector } from '../core/contracts.js';
import { explainService } from '../diagnostics/explain.js';
import type { Filter } from '../filter/condition.js';
import type { AcquireOptions, Lease } from '../model/context.js';
import type { KeyId } from '../model/keys.js';
import { select } from '../services/selector.js';
import { Listener, type ServiceIndex } from '../services/service-index.js';
import { MortiseError } from '../support/errors.js';
import type { Tenant } from '../tenants/tenant-pool.js';
import { AcquiredLease, type Leases } from './acquire.js';
import { RequestLeases } from './other-tenants.js';

/** The best match for one name, until any service that might match changes. A sleep withdraws it, so a sleeper has none. */
class Found extends Listener {
  constructor(
    index: ServiceIndex,
    selector: Selector,
    readonly candidate: Candidate,
    readonly tenant: Tenant | undefined,
    private readonly forget: () => void,
  ) {
    super(index, selector);
    this.listen();
  }

  consider(): void {
    this.close();
    this.forget();
  }
}

export class LookupCache {
  private readonly found = new Map<string, Found>();
  /** For all but what has been found already, and so checked. */
  private readonly checked: RequestLeases;

  /** Without `filterOf`, it gives only a service that is no tenant's. */
  constructor(
    private readonly leases: Leases,
    private readonly key: KeyId,
    by: string,
    private readonly filterOf: ((name: string) => Filter) | undefined,
  ) {
    const { kernel, owner } = leases;
    const forget = (): void => {
      for (const found of this.found.values()) found.consider();
    };
    this.checked = new RequestLeases(kernel, owner, by, filterOf !== undefined);
    kernel.tenants.keyListeners ??= new Set();
    kernel.tenants.keyListeners.add(forget);
    owner.subscribe(() => {
      kernel.tenants.keyListeners?.delete(forget);
      forget();
    });
  }

  async acquire(name: string, options: AcquireOptions): Promise<Lease<unknown>> {
    return this.checked.acquire(this.key, this.selectorOf(name), options);
  }

  /**
   * What `acquire` would give at once, except that it outlasts its owner. Gives nothing where that would wait or refuse, or
   * would make a scoped object.
   */
  lease(name: string): Lease<unknown> | undefined {
    const { kernel, owner } = this.leases;
    if (owner.state !== 'running' || owner.instance?.leaving || kernel.registry.handovers.size > 0) return undefined;
    const found = this.found.get(name) ?? this.lookUp(name);
    if (!found) return undefined;
    const { candidate, tenant } = found;
    if (tenant ? tenant.state !== 'awake' : kernel.tenants.namedBy(found.selector.terms).length > 0) {
      found.consider();
      return undefined;
    }
    const lease = this.leases.take(candidate);
    if (tenant) lease.keep(tenant.pool.retain(tenant));
    return new AcquiredLease(kernel, lease) as unknown as Lease<unknown>;
  }

  /** The same for a service of no tenant, and also during a replacement or a stop. */
  leaseNow(name: string): Lease<unknown> | undefined {
    const cached = this.lease(name);
    if (cached) return cached;
    const { kernel, owner } = this.leases;
    const candidate = kernel.registry.best(this.key, this.selectorOf(name), owner.instance);
    return candidate && this.isAtHand(candidate) ? this.leases.grant(this.leases.take(candidate), []) : undefined;
  }

  /** Why `leaseNow` gives nothing, unless it is because the service is scoped. */
  whyNot(name: string): Error | undefined {
    const { kernel, owner } = this.leases;
    const selector = this.selectorOf(name);
    const candidate = kernel.registry.best(this.key, selector, owner.instance);
    if (candidate) return this.checked.objectionTo(candidate);
    return new MortiseError('missing-service', { what: explainService(kernel, this.key, selector) });
  }

  private selectorOf(name: string): Selector {
    return this.checked.narrow(select(this.filterOf?.(name)));
  }

  private isAtHand(candidate: Candidate): boolean {
    return !candidate.supply && !this.checked.objectionTo(candidate);
  }

  private lookUp(name: string): Found | undefined {
    const { registry, tenants } = this.leases.kernel;
    const selector = this.selectorOf(name);
    const candidate = registry.best(this.key, selector, this.leases.owner.instance);
    if (!candidate || !this.isAtHand(candidate)) return undefined;
    const [named] = tenants.namedBy(selector.terms);
    const tenant = named?.pool.tenants.get(named.value);
    const found = new Found(registry.index(this.key), selector, candidate, tenant, () => this.found.delete(name));
    this.found.set(name, found);
    return found;
  }
}
