import type { Values } from '../configuration/json.js';
import { type ConfigurationTable, familyOf } from '../configuration/table.js';
import { type Reader, validate } from '../configuration/validate.js';
import { foldKey, isScalar, type Properties, propertyOf, type Scalar } from '../properties.js';
import { addTo, type Bag, isIn, itemsOf, removeFrom } from '../support/bag.js';
import { describeCopy, isNamedAfter } from './copies.js';

/** Whose a configuration is. One that the reader refuses goes by the value as it is written, if it has one. */
export interface Ownership {
  readonly tenant: Scalar | undefined;
  readonly isValid: boolean;
}

export interface IndexListener {
  /** Hears of each that is there now, and then of every change. A deleted one has no ownership, and a copy no tenant. */
  changed(pid: string, ownership: Ownership | undefined, formerTenant: Scalar | undefined): void;
  warn(message: string): void;
}

/** A factory's configurations by tenant. It is all that a sleeping tenant costs, beside its values. */
export class TenantIndex {
  readonly close: () => void;
  private readonly pids = new Map<Scalar, Bag<string>>();
  /** Those that are left out of `pids` as copies. */
  readonly copies = new Map<Scalar, Bag<string>>();
  private readonly family: string;

  constructor(
    private readonly store: ConfigurationTable,
    factoryPid: string,
    private readonly reader: Reader,
    readonly by: string,
    private readonly listener?: IndexListener,
  ) {
    this.family = familyOf(factoryPid);
    this.close = store.watch(this.family, (pid, previous) => this.look(pid, previous));
    for (const pid of store.members(this.family)) this.look(pid);
  }

  get size(): number {
    return this.pids.size;
  }

  has(tenant: Scalar): boolean {
    return this.pids.has(tenant);
  }

  pidsOf(tenant: Scalar): Iterable<string> {
    return itemsOf(this.pids.get(tenant));
  }

  private look(pid: string, previous?: Values): void {
    const { pids, copies, family, listener } = this;
    const [before, now] = [this.ownershipOf(previous)?.tenant, this.ownershipOf(this.store.get(pid))];
    const tenant = now?.tenant;
    const wasCopy = before !== undefined && isIn(copies.get(before), pid);
    const isCopy = tenant !== undefined && this.isCopy(pid, tenant);
    if (before !== undefined && (before !== tenant || wasCopy !== isCopy))
      removeFrom(wasCopy ? copies : pids, before, pid);
    if (tenant !== undefined) addTo(isCopy ? copies : pids, tenant, pid);
    if (!listener) return;
    if (isCopy && !(wasCopy && before === tenant)) listener.warn(describeCopy(pid, family + tenant, this.by, tenant));
    listener.changed(pid, now && isCopy ? { ...now, tenant: undefined } : now, wasCopy ? undefined : before);
    if (before === tenant) return;
    this.reviewBeside(pid, before);
    this.reviewBeside(pid, tenant);
  }

  /** Only a lazy component has a listener, and sets copies aside. */
  private isCopy(pid: string, tenant: Scalar): boolean {
    const pids = this.pids.get(tenant);
    if (!this.listener || pids === undefined || !isIn(pids, this.family + tenant)) return false;
    return !isNamedAfter(tenant, pid.slice(this.family.length));
  }

  /** Whether the others are copies depends on the one that has the tenant's name, which has come or gone. */
  private reviewBeside(pid: string, tenant: Scalar | undefined): void {
    if (tenant === undefined || pid !== this.family + tenant) return;
    for (const other of [...this.pidsOf(tenant), ...itemsOf(this.copies.get(tenant))])
      if (other !== pid) this.look(other, this.store.get(other));
  }

  private ownershipOf(stored: Values | undefined): Ownership | undefined {
    if (!stored) return undefined;
    const validation = validate(stored, this.reader);
    const values = validation.problems ? stored : (validation.value ?? {});
    const tenant = propertyOf(values as Properties, foldKey(this.by));
    return { tenant: isScalar(tenant) ? tenant : undefined, isValid: !validation.problems };
  }
}
