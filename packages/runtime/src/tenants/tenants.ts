import { openFactoryTargets } from '../configuration/connection.js';
import type { ConfigurationTable } from '../configuration/table.js';
import type { Reader } from '../configuration/validate.js';
import type { SlotSink, Targets } from '../core/contracts.js';
import type { Term } from '../filter/terms.js';
import { foldKey, type Scalar } from '../properties.js';
import { addTo, appended, type Bag, itemsOf, NONE, removeFrom } from '../support/bag.js';
import { LazyTargets } from './lazy-targets.js';
import { TenantIndex } from './tenant-index.js';
import { type PoolHost, type Tenant, TenantPool } from './tenant-pool.js';

export const USUAL_TENANT_KEY = 'tenant';

/** A lazy tenant that a filter names. */
export interface NamedTenant {
  readonly pool: TenantPool;
  readonly value: Scalar;
}

/** The tenants of a runtime: the values that its factory components have for the keys of their `same`. */
export class Tenants {
  readonly lazy = new Set<LazyTargets>();
  /** By the folded key. */
  readonly pools = new Map<string, TenantPool>();
  /** For each folded key, a test for each factory component that is not lazy by it. */
  readonly eager = new Map<string, Bag<(value: Scalar) => boolean>>();
  /** Told when a factory component may bring a new key. */
  declare keyListeners?: Set<() => void>;

  constructor(
    private readonly host: PoolHost,
    private readonly store: ConfigurationTable,
    private readonly warn: (name: string, message: string) => void,
  ) {}

  openTargets(factoryPid: string, reader: Reader, sink: SlotSink): Targets {
    const { lazy, same = NONE } = sink.definition.traits;
    for (const listener of this.keyListeners ?? NONE) listener();
    const forget = same.filter((key) => key !== lazy?.by).map((key) => this.noteEager(factoryPid, reader, key));
    const close = (): void => {
      for (const each of forget) each();
    };
    if (!lazy) return openFactoryTargets(this.store, factoryPid, reader, sink, { onClose: close });
    const key = foldKey(lazy.by);
    const pool = this.pools.get(key) ?? new TenantPool(this.host, key);
    const targets = new LazyTargets(
      this.store,
      factoryPid,
      { ...reader, tenantKey: lazy.by, lazy },
      lazy,
      pool,
      sink,
      (message) => this.warn(sink.definition.name, message),
      () => {
        close();
        this.lazy.delete(targets);
        if (pool.members.size === 0) this.pools.delete(key);
      },
    );
    this.pools.set(key, pool);
    this.lazy.add(targets);
    return targets;
  }

  isKey(foldedKey: string): boolean {
    return this.pools.has(foldedKey) || this.eager.has(foldedKey);
  }

  /** For each key, the first of the filter's values that is awake, or else the first that is configured. */
  namedBy(terms: readonly Term[]): readonly NamedTenant[] {
    let named: readonly NamedTenant[] = NONE;
    for (const { key, tokens } of terms) {
      const pool = this.pools.get(key);
      if (!pool) continue;
      const values = tokens as readonly Scalar[];
      const value = values.find((each) => pool.tenants.has(each)) ?? values.find((each) => pool.knows(each));
      if (value !== undefined) named = appended(named, { pool, value });
    }
    return named;
  }

  namesSleeper(terms: readonly Term[]): boolean {
    return this.namedBy(terms).some(({ pool, value }) => !pool.tenants.has(value));
  }

  /** Counts a use of each lazy tenant that is named, unless one of them has yet to wake. */
  retainIfAwake(terms: readonly Term[]): readonly Tenant[] | undefined {
    const awake: Tenant[] = [];
    for (const { pool, value } of this.pools.size > 0 ? this.namedBy(terms) : NONE) {
      const tenant = pool.tenants.get(value);
      if (tenant?.state !== 'awake') return undefined;
      awake.push(tenant);
    }
    for (const tenant of awake) tenant.pool.retain(tenant);
    return awake;
  }

  /** A term that asks for a tenant that no configuration has. */
  unknownIn(terms: readonly Term[]): Term | undefined {
    const isKnown = (key: string, value: Scalar): boolean =>
      !!this.pools.get(key)?.knows(value) || [...itemsOf(this.eager.get(key))].some((knows) => knows(value));
    return terms.find(({ key, tokens }) => this.isKey(key) && !tokens.some((value) => isKnown(key, value as Scalar)));
  }

  /** Its index is made at the first question. */
  private noteEager(factoryPid: string, reader: Reader, key: string): () => void {
    let index: TenantIndex | undefined;
    const knows = (value: Scalar): boolean => {
      index ??= new TenantIndex(this.store, factoryPid, reader, key);
      return index.has(value);
    };
    addTo(this.eager, foldKey(key), knows);
    return () => {
      index?.close();
      removeFrom(this.eager, foldKey(key), knows);
    };
  }
}
