// From a tenant's name to leases on its services.
import { type Filter, MortiseError, type Runtime, type Service } from 'mortise/runtime';
import { lookupCacheOf } from '#runtime';
import type { OpenRequest } from './open-request.js';

export type Key = Service<unknown, unknown>;

const RELEASE_INTERVAL = 20;

/** Notes the tenant that the application has found for a request. It has none if that is no name. */
export function noteTenant(open: OpenRequest, found: unknown): void {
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
    private readonly hasTenants: boolean,
    private readonly timeout: number,
  ) {}

  /** Makes a function that leases those that are there, and says whether that is all of them. */
  taker(keys: readonly Key[]): (open: OpenRequest) => boolean {
    const wanted = keys.map((key) => ({ key, cache: this.cacheOf(key) }));
    return (open) => {
      for (const { key, cache } of wanted) {
        if (open.has(key)) continue;
        const name = this.hasTenants ? open.tenant : '';
        const lease = name === undefined ? undefined : cache?.lease(name);
        if (!lease) return false;
        open.keep(key, lease);
      }
      return true;
    };
  }

  /** Resolves when the request has them all, or its client has left. */
  async acquire(open: OpenRequest, keys: readonly Key[]): Promise<void> {
    const filter = this.filterOf(open.tenant ?? '');
    const options = { timeout: this.timeout, signal: open.signal };
    const acquire = async (key: Key): Promise<void> => open.keep(key, await this.runtime.acquire(key, filter, options));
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
  private readonly filterOf = (tenant: string): Filter =>
    this.hasTenants ? filterOf(this.by, tenant) : `(!(${this.by}=*))`;

  private cacheOf(key: Key): ReturnType<typeof lookupCacheOf> {
    if (!this.caches.has(key)) this.caches.set(key, lookupCacheOf(this.runtime, key, this.filterOf));
    return this.caches.get(key);
  }
}
