// The target source of a lazy factory component: it offers a configuration only while its tenant is awake.
import { factorySlot, missingConfiguration } from '../configuration/connection.js';
import { type ConfigurationTable, familyOf } from '../configuration/table.js';
import type { Reader } from '../configuration/validate.js';
import type { MissingReason, SlotSink, Targets } from '../core/contracts.js';
import type { Participant } from '../core/participant.js';
import type { LazyOptions } from '../model/definition.js';
import type { Scalar } from '../properties.js';
import { type Ownership, TenantIndex } from './tenant-index.js';
import type { Member, Tenant, TenantPool } from './tenant-pool.js';

export const wakeFix = (by: string, tenant = '…'): string =>
  `Only runtime.acquire(key, { ${by}: ${tenant} }) wakes a tenant; a dependency or a lookup does not.`;

export class LazyTargets implements Targets, Member {
  readonly index: TenantIndex;
  /** The configurations that have instances, with their tenants. */
  private readonly offered = new Map<string, Tenant>();
  /** Stored before the definition came, and refused by it. Each has an instance that waits, and says why (rule C2). */
  private readonly invalid = new Set<string>();
  private readonly undeclare: () => void;

  constructor(
    private readonly store: ConfigurationTable,
    readonly factoryPid: string,
    private readonly reader: Reader,
    readonly options: Required<LazyOptions>,
    readonly pool: TenantPool,
    readonly sink: SlotSink,
    warn: (message: string) => void,
    private readonly onClose: () => void,
  ) {
    this.undeclare = store.declare(familyOf(factoryPid), reader);
    this.index = new TenantIndex(store, factoryPid, reader, options.by, {
      changed: (...change) => this.changed(...change),
      warn,
    });
    pool.setMember(this, true);
  }

  /** How many of its tenants are awake. */
  get awake(): number {
    return new Set(this.offered.values()).size;
  }

  knows(value: Scalar): boolean {
    return this.index.has(value);
  }

  /** By what follows the component's name in that of an instance. */
  isAsleep(name: string): boolean {
    const pid = familyOf(this.factoryPid) + name;
    return this.store.get(pid) !== undefined && this.sink.instancesOf(pid).length === 0;
  }

  instancesOf(value: Scalar, into: Participant[] = []): readonly Participant[] {
    for (const pid of this.index.pidsOf(value)) into.push(...this.sink.instancesOf(pid));
    return into;
  }

  wake(tenant: Tenant): void {
    for (const pid of this.index.pidsOf(tenant.value)) this.offer(pid, tenant);
  }

  sleep(tenant: Tenant): void {
    for (const pid of this.index.pidsOf(tenant.value)) if (this.offered.get(pid) === tenant) this.retract(pid);
  }

  explain(): MissingReason {
    const { size } = this.index;
    if (size === 0) return missingConfiguration(this.store, `${familyOf(this.factoryPid)}NAME`);
    return {
      reason: size === 1 ? 'Its one tenant is asleep.' : `Its ${size} tenants are asleep.`,
      fix: wakeFix(this.options.by),
    };
  }

  close(): void {
    this.index.close();
    this.undeclare();
    this.pool.setMember(this, false);
    this.onClose();
  }

  private changed(pid: string, ownership: Ownership | undefined, former: Scalar | undefined): void {
    if (former !== undefined && former !== ownership?.tenant) {
      if (this.offered.has(pid)) this.retract(pid);
      this.pool.review(former);
    }
    if (ownership?.isValid === false) {
      if (!this.invalid.has(pid)) this.sink.add(pid, factorySlot(this.store, this.factoryPid, pid, this.reader));
      this.invalid.add(pid);
    } else if (this.invalid.size > 0 && this.invalid.delete(pid)) this.sink.remove(pid);
    const tenant = ownership?.tenant === undefined ? undefined : this.pool.tenants.get(ownership.tenant);
    if (tenant?.state === 'awake') this.offer(pid, tenant);
  }

  private offer(pid: string, tenant: Tenant): void {
    if (this.offered.has(pid) || this.invalid.has(pid)) return;
    this.offered.set(pid, tenant);
    tenant.slots++;
    const slot = factorySlot(this.store, this.factoryPid, pid, this.reader);
    slot.ended = () => this.pool.slotEnded(tenant);
    this.sink.add(pid, slot);
  }

  private retract(pid: string): void {
    this.offered.delete(pid);
    this.sink.remove(pid);
  }
}
