// From a tenant's name to leases on its services.
import { type Filter, type Lease, MortiseError, type Runtime, type Service } from 'mortise/runtime';
import { lookupCacheOf } from '#runtime';
import type { OpenRequest } from './open-request.js';

export type Key = Service<unknown, unknown>;

/** A request, or a job. */
export type Holder = Pick<OpenRequest, 'tenant' | 'signal' | 'isAbandoned' | 'has' | 'keep' | 'release'>;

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
  private readonly caches = new Map<Key, ReturnType<typeof lookupCacheOf>>();

  constructor(
    private readonly runtime: Runtime,
    private readonly by: string,
    private readonly isPerTenant: (key: Key) => boolean,
    private readonly timeout: number,
  ) {}

  /** Makes a function that leases those that are there, and says whether that is all of them. */
  taker(keys: readonly Key[]): (open: Holder) => boolean {
    const wanted = keys.map((key) => ({ key, cache: this.cacheOf(key), isPerTenant: this.isPerTenant(key) }));
    return (open) => {
      for (const { key, cache, isPerTenant } of wanted) {
        if (open.has(key)) continue;
        const name = isPerTenant ? open.tenant : '';
        const lease = name === undefined ? undefined : cache?.lease(name);
        if (!lease) return false;
        open.keep(key, lease);
      }
      return true;
    };
  }

  /** Leases a shared service for a caller that cannot wait. */
  leaseNow(key: Key): Lease<unknown> | undefined {
    return this.cacheOf(key)?.leaseNow('');
  }

  /** Resolves when the request has them all, or its client has left. */
  async acquire(open: Holder, keys: readonly Key[]): Promise<void> {
    const options = { timeout: this.timeout, signal: open.signal };
    const acquire = async (key: Key): Promise<void> =>
      open.keep(key, await this.runtime.acquire(key, this.filterOf(key, open.tenant ?? ''), options));
    const lacking = (): Key[] => keys.filter((key) => !open.has(key));
    // A restart waits for the leases on the old objects, so a request that kept one while it waits could wait for itself.
    const timer = setInterval(() => open.release(), RELEASE_INTERVAL);
    try {
      while (!open.isAbandoned && lacking().length > 0) await Promise.all(lacking().map(acquire));
    } finally {
      clearInterval(timer);
    }
  }

  /** A server that names no tenant, perhaps by mistake, must not get whichever is awake. */
  filterOf(key: Key, tenant: string): Filter {
    return this.isPerTenant(key) ? filterOf(this.by, tenant) : `(!(${this.by}=*))`;
  }

  private cacheOf(key: Key): ReturnType<typeof lookupCacheOf> {
    if (!this.caches.has(key))
      this.caches.set(
        key,
        lookupCacheOf(this.runtime, key, (tenant) => this.filterOf(key, tenant)),
      );
    return this.caches.get(key);
  }
}
