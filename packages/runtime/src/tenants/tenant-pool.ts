// Which tenants are awake, which goes to sleep next, and whose turn it is to wake (rules N2 and N3).
import type { Detached } from '../core/detached.js';
import type { Lease } from '../core/lease.js';
import type { Participant } from '../core/participant.js';
import type { LazyOptions } from '../model/definition.js';
import type { Scalar } from '../properties.js';
import { after, inBackground, restarted, type Timer } from '../support/async.js';
import { type Bag, itemsOf } from '../support/bag.js';
import { IdleList, type Linked } from './idle-list.js';

/** What a pool knows of a lazy definition. */
export interface Member {
  readonly options: Required<LazyOptions>;
  knows(value: Scalar): boolean;
  wake(tenant: Tenant): void;
  sleep(tenant: Tenant): void;
  instancesOf(value: Scalar, into: Participant[]): readonly Participant[];
}

export interface PoolHost {
  readonly detached: Detached;
  /** A lease on one of these or on anything that cannot run without them, or a replacement that is being tried there. */
  userOf(instances: readonly Participant[]): Pick<Lease, 'keep'> | undefined;
}

/** A tenant that is wanted, from the first call for it until its instances have ended. Each wake makes a new one. */
export class Tenant implements Linked<Tenant> {
  state: 'queued' | 'awake' | 'leaving' | 'gone' = 'queued';
  /** Its leases, and the calls that wait for one. */
  uses = 0;
  /** How many groups of instances it has that have not ended. */
  slots = 0;
  /** It is not kept for the next caller. */
  isDiscarded = false;
  /** Told when it leaves the queue. They only enqueue. */
  onTurn: Bag<() => void>;
  timer: Timer;
  older: Tenant | undefined;
  newer: Tenant | undefined;

  constructor(
    readonly pool: TenantPool,
    readonly value: Scalar,
  ) {}

  release(): void {
    this.pool.release(this);
  }
}

/** The tenants of all the lazy definitions with one `by`. */
export class TenantPool {
  readonly members = new Set<Member>();
  /** Those that are queued or awake. */
  readonly tenants = new Map<Scalar, Tenant>();
  readonly queue = new Set<Tenant>();
  max = Infinity;
  idle = Infinity;
  private readonly idleList = new IdleList<Tenant>();
  private awake = 0;
  /** They count towards `max` until they have stopped, since they may still have their connections. */
  private leaving = 0;

  constructor(
    private readonly host: PoolHost,
    readonly key: string,
  ) {}

  setMember(member: Member, isMember: boolean): void {
    if (isMember) this.members.add(member);
    else this.members.delete(member);
    const options = Array.from(this.members, (each) => each.options);
    this.max = Math.min(...options.map(({ max }) => max));
    const former = this.idle;
    this.idle = Math.min(...options.map(({ idle }) => idle));
    for (const tenant of this.tenants.values()) {
      if (isMember && tenant.state === 'awake') member.wake(tenant);
      if (this.idle !== former) this.stopResting(tenant);
      if (tenant.uses === 0 && this.idle !== former) this.rest(tenant);
      this.review(tenant.value);
    }
    this.balance();
  }

  knows(value: Scalar): boolean {
    for (const member of this.members) if (member.knows(value)) return true;
    return false;
  }

  instancesOf({ value }: Tenant): Participant[] {
    const instances: Participant[] = [];
    for (const member of this.members) member.instancesOf(value, instances);
    return instances;
  }

  /** Counts a use of the tenant, which is queued for a wake if it sleeps. */
  use(value: Scalar): Tenant {
    const known = this.tenants.get(value);
    if (known) return this.retain(known);
    const tenant = this.retain(new Tenant(this, value));
    this.tenants.set(value, tenant);
    this.queue.add(tenant);
    this.balance();
    return tenant;
  }

  retain(tenant: Tenant): Tenant {
    if (tenant.uses++ === 0) this.idleList.delete(tenant);
    return tenant;
  }

  release(tenant: Tenant): void {
    if (--tenant.uses > 0) return;
    if (tenant.state === 'queued') this.leaveQueue(tenant, 'gone');
    else if (tenant.state === 'awake') this.rest(tenant);
    if (this.awake + this.queue.size > this.max) this.balance();
  }

  /** One of its configurations has gone. */
  review(value: Scalar): void {
    const tenant = this.tenants.get(value);
    if (!tenant || this.knows(value)) return;
    tenant.isDiscarded = true;
    if (tenant.state === 'queued') this.leaveQueue(tenant, 'gone');
    else if (tenant.uses === 0) this.rest(tenant);
  }

  slotEnded(tenant: Tenant): void {
    if (--tenant.slots > 0 || tenant.state !== 'leaving') return;
    tenant.state = 'gone';
    this.leaving--;
    this.balance();
  }

  private rest(tenant: Tenant): void {
    this.idleList.delete(tenant);
    if (tenant.isDiscarded) this.putToSleep(tenant);
    else {
      this.idleList.add(tenant);
      if (this.idle !== Infinity && !restarted(tenant.timer)) this.startTimer(tenant);
    }
  }

  /** It runs on while the tenant is in use, since a new timer for each lease would cost more than the lease. */
  private startTimer(tenant: Tenant): void {
    const expire = (): void => {
      tenant.timer = undefined;
      if (tenant.uses === 0) this.putToSleep(tenant);
    };
    clearTimeout(tenant.timer);
    tenant.timer = inBackground(after(this.idle, expire));
  }

  private stopResting(tenant: Tenant): void {
    this.idleList.delete(tenant);
    if (tenant.timer) clearTimeout(tenant.timer);
    tenant.timer = undefined;
  }

  /** Who makes room is decided at once. A microtask later, a busy tenant would be in use again, and the queue would starve. */
  private balance(): void {
    while (this.awake + this.queue.size > this.max && this.idleList.oldest) this.putToSleep(this.idleList.oldest);
    if (this.queue.size > 0 && this.awake + this.leaving < this.max) this.host.detached.run(this.wakeNext);
  }

  private putToSleep(tenant: Tenant): void {
    const user = this.host.userOf(this.instancesOf(tenant));
    // One that has not named the tenant uses it all the same.
    if (user) user.keep(this.retain(tenant));
    else this.evict(tenant);
  }

  private evict(tenant: Tenant): void {
    this.stopResting(tenant);
    this.tenants.delete(tenant.value);
    tenant.state = 'leaving';
    tenant.slots++;
    this.awake--;
    this.leaving++;
    this.host.detached.run(() => {
      for (const member of this.members) member.sleep(tenant);
      this.slotEnded(tenant);
    });
  }

  private readonly wakeNext = (): void => {
    for (const tenant of this.queue) {
      if (this.awake + this.leaving >= this.max) return;
      this.awake++;
      this.leaveQueue(tenant, 'awake');
      for (const member of this.members) member.wake(tenant);
    }
  };

  private leaveQueue(tenant: Tenant, state: 'awake' | 'gone'): void {
    const { onTurn } = tenant;
    this.queue.delete(tenant);
    if (state === 'gone') this.tenants.delete(tenant.value);
    tenant.state = state;
    tenant.onTurn = undefined;
    for (const tell of itemsOf(onTurn)) tell();
  }
}
