import type { Values } from '../configuration/json.js';
import { type ConfigurationTable, familyOf } from '../configuration/table.js';
import { type Reader, validate } from '../configuration/validate.js';
import { foldKey, isScalar, type Properties, propertyOf, type Scalar } from '../properties.js';
import { addTo, type Bag, itemsOf, removeFrom } from '../support/bag.js';
import { describeCopy } from './copies.js';

/** Whose a configuration is. One that the reader refuses goes by the value as it is written, if it has one. */
export interface Ownership {
  readonly tenant: Scalar | undefined;
  readonly isValid: boolean;
}

/** A factory's configurations by tenant. It is all that a sleeping tenant costs, beside its values. */
export class TenantIndex {
  readonly close: () => void;
  private readonly pids = new Map<Scalar, Bag<string>>();

  /** `onChange` hears of each that is there now, and then of every change. A deleted one has no ownership. */
  constructor(
    store: ConfigurationTable,
    factoryPid: string,
    private readonly reader: Reader,
    private readonly by: string,
    onChange?: (pid: string, ownership: Ownership | undefined, formerTenant: Scalar | undefined) => void,
    warn?: (message: string) => void,
  ) {
    const family = familyOf(factoryPid);
    const look = (pid: string, previous?: Values): void => {
      const [before, now] = [this.ownershipOf(previous)?.tenant, this.ownershipOf(store.get(pid))];
      if (before !== undefined && before !== now?.tenant) removeFrom(this.pids, before, pid);
      if (now?.tenant !== undefined) {
        addTo(this.pids, now.tenant, pid);
        const warning =
          warn && before !== now.tenant && describeCopy(family, by, now.tenant, this.pids.get(now.tenant), pid);
        if (warning) warn(warning);
      }
      onChange?.(pid, now, before);
    };
    this.close = store.watch(family, look);
    for (const pid of store.members(family)) look(pid);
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

  private ownershipOf(stored: Values | undefined): Ownership | undefined {
    if (!stored) return undefined;
    const validation = validate(stored, this.reader);
    const values = validation.problems ? stored : (validation.value ?? {});
    const tenant = propertyOf(values as Properties, foldKey(this.by));
    return { tenant: isScalar(tenant) ? tenant : undefined, isValid: !validation.problems };
  }
}
