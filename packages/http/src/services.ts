// From a tenant's name to leases on its services.
import { type Filter, type Lease, MortiseError, type Runtime, type Service } from 'mortise/runtime';
import { foldKey, isOfThisCopy, lookupCacheOf, tenantKeysIn } from '#runtime';
import type { OpenRequest } from './open-request.js';

export type Key = Service<unknown, unknown>;

/** A request, or a job. */
export type Holder = Pick<OpenRequest, 'tenant' | 'signal' | 'isAbandoned' | 'has' | 'keep' | 'release'>;

type Cache = ReturnType<typeof lookupCacheOf>;

const RELEASE_INTERVAL = 20;

/** Notes the tenant that the application has found for a request. It has none if that is no name. */
export function noteTenant(open: Holder, found: unknown): void {
  // An array, which a repeated query parameter gives, would mean "any of these" in a filter.
  const name = typeof found === 'string' ? found : Number.isFinite(found) ? String(found) : '';
  if (name === '' || name === open.tenant) return;
  if (open.tenant !== undefined) {
    throw new MortiseError('invalid-result', {
      what: 'The "tenant" function of serve gave two tenants for one request.',
      fix: 'Have it give undefined for as long as the tenant is not known.',
    });
  }
  open.tenant = name;
}

/** The values of an object filter are never parsed, and are compared by type. So "42" also stands for 42, but "042" does not. */
function filterOf(by: string, tenant: string): Filter {
  const number = Number(tenant);
  return { [by]: Number.isFinite(number) && String(number) === tenant ? [tenant, number] : tenant };
}

/** Leaves its leases with the request. */
export class Services {
  private readonly caches = new Map<Key, Cache>();

  constructor(
    private readonly runtime: Runtime,
    private readonly by: string,
    private readonly isPerTenant: (key: Key) => boolean,
    private readonly timeout: number,
  ) {
    if (isOfThisCopy(runtime)) return;
    throw new MortiseError('invalid-argument', {
      what: 'The runtime is of another copy of mortise than the HTTP glue, which so cannot keep its tenants apart.',
      fix: 'Install one copy.',
    });
  }

  /** Makes a function that leases those that are there, and says whether that is all of them. */
  taker(keys: readonly Key[]): (open: Holder) => boolean {
    const wanted = keys.map((key) => ({ key, cache: this.cacheOf(key), isPerTenant: this.isPerTenant(key) }));
    return (open) => {
      for (const { key, cache, isPerTenant } of wanted) {
        if (open.has(key)) continue;
        const name = isPerTenant ? open.tenant : '';
        const lease = name === undefined ? undefined : cache.lease(name);
        if (!lease) return false;
        open.keep(key, lease);
      }
      return true;
    };
  }

  /** Leases a shared service for a caller that cannot wait. */
  leaseNow(key: Key): Lease<unknown> | undefined {
    return this.cacheOf(key).leaseNow('');
  }

  whyNotNow(key: Key): Error | undefined {
    return this.cacheOf(key).whyNot('');
  }

  /** A line for the log, if the runtime keeps its tenants apart by other keys than `by`. */
  adviceOnKeys(): string {
    const keys = tenantKeysIn(this.runtime);
    if (keys.length === 0 || keys.includes(foldKey(this.by))) return '';
    return `\nThe runtime's tenants go by "${keys.join('" and "')}", but the option by is "${this.by}".`;
  }

  /** Resolves when the request has them all, or its client has left. */
  async acquire(open: Holder, keys: readonly Key[]): Promise<void> {
    const options = { timeout: this.timeout, signal: open.signal };
    const acquire = async (key: Key): Promise<void> =>
      open.keep(key, await this.cacheOf(key).acquire(open.tenant ?? '', options));
    const lacking = (): Key[] => keys.filter((key) => !open.has(key));
    // A restart waits for the leases on the old objects, so a request that kept one while it waits could wait for itself.
    const timer = setInterval(() => open.release(), RELEASE_INTERVAL);
    try {
      while (!open.isAbandoned && lacking().length > 0) await Promise.all(lacking().map(acquire));
    } finally {
      clearInterval(timer);
    }
  }

  private cacheOf(key: Key): Cache {
    return this.caches.get(key) ?? this.openCache(key);
  }

  private openCache(key: Key): Cache {
    const { runtime, by } = this;
    const cache = lookupCacheOf(runtime, key, by, this.isPerTenant(key) ? (tenant) => filterOf(by, tenant) : undefined);
    this.caches.set(key, cache);
    return cache;
  }
}
