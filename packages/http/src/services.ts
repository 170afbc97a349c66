// From a tenant's name to leases on its services.
import { type AcquireOptions, type Filter, MortiseError, type Runtime, type Service } from 'mortise/runtime';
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
export function filterOf(by: string, tenant: string): Filter {
  const number = Number(tenant);
  return { [by]: Number.isFinite(number) && String(number) === tenant ? [tenant, number] : tenant };
}

/** Gives the services, and leaves their leases with the request. */
export async function acquireAll(
  runtime: Runtime,
  open: OpenRequest,
  keys: readonly Key[],
  filter: Filter | undefined,
  options: AcquireOptions,
): Promise<unknown[]> {
  const isLacking = (key: Key): boolean => !open.leaseOf(key);
  // A restart waits for the leases on the old objects, so a request that kept one while it waits could wait for itself.
  const timer = setInterval(() => open.release(), RELEASE_INTERVAL);
  try {
    for (let lacking = keys.filter(isLacking); lacking.length > 0; lacking = keys.filter(isLacking)) {
      await Promise.all(
        lacking.map((key) => runtime.acquire(key, filter, options).then((lease) => open.keep(key, lease))),
      );
      if (open.isAbandoned) break;
    }
    return keys.map((key) => open.leaseOf(key)?.service);
  } finally {
    clearInterval(timer);
  }
}
