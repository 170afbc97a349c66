// The services that the running request or job holds. They travel with its async calls.
import type { Lease } from 'mortise/runtime';
import { Entry, storage } from '../entries.js';
import type { OpenRequest } from '../open-request.js';
import type { Holder, Key } from '../services.js';

export interface Scope {
  readonly keys: readonly Key[];
  readonly holder: Pick<OpenRequest, 'tenant' | 'serviceOf' | 'beginCall' | 'endCallAfter'>;
  /** Only a job that says nothing of a tenant works for that of the scope around it. */
  readonly inheritsTenant: boolean;
}

export const enter = <R>(application: object, scope: Scope, earlier: Entry | undefined, work: () => R): R =>
  storage.run(new Entry(application, scope, earlier), work);

/** The innermost that asked for the service. A job for one tenant never gets what the request around it has of another. */
export function scopeOf(application: object, key: Key, isPerTenant: boolean): Scope | undefined {
  let tenant: string | undefined;
  for (let entry = storage.getStore(); entry; entry = entry.earlier) {
    if (entry.context !== application) continue;
    const scope = entry.value as Scope;
    tenant ??= scope.holder.tenant;
    if (scope.keys.includes(key) && (!isPerTenant || scope.holder.tenant === tenant)) return scope;
    if (isPerTenant && tenant === undefined && !scope.inheritsTenant) return undefined;
  }
  return undefined;
}

/** What one call of `run` holds, until it and the calls that it made on those services are done. */
export class Job implements Holder {
  tenant: string | undefined = undefined;
  private readonly leases = new Map<object, Lease<unknown>>();
  private calls = 1;

  constructor(readonly signal: AbortSignal = new AbortController().signal) {}

  get isAbandoned(): boolean {
    return this.calls === 0;
  }

  has(key: object): boolean {
    return this.leases.has(key);
  }

  serviceOf(key: object): unknown {
    return this.leases.get(key)?.service;
  }

  keep(key: object, lease: Lease<unknown>): void {
    this.leases.set(key, lease);
    if (this.isAbandoned) this.release();
  }

  release(): void {
    for (const lease of this.leases.values()) lease[Symbol.dispose]();
    this.leases.clear();
  }

  beginCall(): void {
    this.calls++;
  }

  endCallAfter(): void {
    if (--this.calls === 0) this.release();
  }
}
