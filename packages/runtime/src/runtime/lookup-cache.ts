// For a server, which asks for the same few services at every request, and cannot afford a filter and a search each time.
import type { Candidate } from '../core/candidate.js';
import type { Selector } from '../core/contracts.js';
import type { Filter } from '../filter/condition.js';
import type { Lease } from '../model/context.js';
import type { KeyId } from '../model/keys.js';
import { select } from '../services/selector.js';
import { Listener, type ServiceIndex } from '../services/service-index.js';
import type { Tenant } from '../tenants/tenant-pool.js';
import { AcquiredLease, type Leases } from './acquire.js';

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

  constructor(
    private readonly leases: Leases,
    private readonly key: KeyId,
    private readonly filterOf: (name: string) => Filter,
  ) {
    leases.owner.subscribe(() => {
      for (const found of this.found.values()) found.consider();
    });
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
    const candidate = kernel.registry.best(this.key, select(this.filterOf(name)), owner.instance);
    return candidate && !candidate.supply ? this.leases.grant(this.leases.take(candidate), []) : undefined;
  }

  private lookUp(name: string): Found | undefined {
    const { registry, tenants } = this.leases.kernel;
    const selector = select(this.filterOf(name));
    const candidate = registry.best(this.key, selector, this.leases.owner.instance);
    if (!candidate || candidate.supply) return undefined;
    const [named] = tenants.namedBy(selector.terms);
    const tenant = named?.pool.tenants.get(named.value);
    const found = new Found(registry.index(this.key), selector, candidate, tenant, () => this.found.delete(name));
    this.found.set(name, found);
    return found;
  }
}
