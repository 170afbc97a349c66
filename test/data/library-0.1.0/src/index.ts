import {
  AdapterService,
  AspectService,
  type Bundle,
  BundleAdapterService,
  BundleDependency,
  Component,
  type ComponentContext,
  Composition,
  ConfigurationDependency,
  Dependency,
  type DependencySettings,
  Destroy,
  Init,
  Inject,
  LifecycleController,
  Property,
  propertyType,
  Registered,
  type Resource,
  ResourceAdapterService,
  ResourceDependency,
  ServiceDependency,
  Start,
  Stop,
  toggle,
  Unregistered,
} from 'mortise';

export const log: string[] = [];

export interface Store {
  read(): string;
}
export interface Keys {
  readonly key: string;
}
export interface Report {
  print(): string;
}
export interface Clock {
  now(): number;
}

const Region = propertyType<{ region: string }>();

@Component({ properties: { kind: 'memory' } })
@Property('tenant', 'acme')
@Region({ region: 'north' })
export class MemoryStore implements Store {
  @Inject context!: ComponentContext;
  read() {
    return 'stock';
  }
  @Init init() {
    log.push(`init ${this.context.name}`);
  }
  @Start start() {
    log.push('start');
  }
  @Registered registered() {
    log.push('registered');
  }
  @Stop stop() {
    log.push('stop');
  }
  @Unregistered unregistered() {
    log.push('unregistered');
  }
  @Destroy destroy() {
    log.push('destroy');
  }
}

@AspectService({ ranking: 10, guard: true })
export class Vault implements Store {
  constructor(
    private readonly next: Store,
    private readonly keys: Keys,
  ) {}
  read() {
    return `${this.next.read()} under ${this.keys.key}`;
  }
}

@AdapterService
export class StoreReport implements Report {
  constructor(private readonly store: Store) {}
  print() {
    return `report of ${this.store.read()}`;
  }
}

@Component({ same: 'tenant', properties: { tenant: 'acme' } })
export class Till {
  @ServiceDependency({ filter: { kind: 'memory' } }) store!: Store;
  @ServiceDependency({ required: false }) all: Store[] = [];
  @ServiceDependency clock?: Clock;
  @ServiceDependency({ required: false, defaultImpl: { now: () => -1 } }) fallback!: Clock;
  @ServiceDependency({ name: 'chosen' }) chosen!: Store;
  @ServiceDependency({ required: false, removed: 'lost' })
  found(clock: Clock) {
    log.push(`found ${clock.now()}`);
  }
  lost(clock: Clock) {
    log.push(`lost ${clock.now()}`);
  }
  @Init choose(): DependencySettings {
    return { chosen: { filter: { region: 'south' } } };
  }
}

export interface Timetable {
  next(): Promise<string>;
}

@Component
export class Courier {
  @ServiceDependency({ timeout: 60_000 }) timetable!: Timetable;
}

export interface DatabaseConfig {
  host: string;
  /** @default 5432 @minimum 1 */
  port: number;
  /** @secret */
  password: string;
}

@Component
export class Database {
  @ConfigurationDependency({ pid: 'database', propagate: true }) config!: DatabaseConfig;
  @Start connect() {
    if (this.config.host === 'down') throw new Error(`cannot log in with ${this.config.password}`);
  }
}

@Component({ factoryPid: 'pool', update: 'overlap', propagate: true })
export class Pool {
  constructor(private readonly config: { size: number }) {}
  @Start open() {
    log.push(`open ${this.config.size}`);
  }
  @Stop close() {
    log.push(`close ${this.config.size}`);
  }
}

@Component({ factoryName: 'tab' })
export class Tab {
  constructor(readonly config: { file: string }) {}
}

@Component({ scope: 'bundle' })
export class Basket {}

@Component({ scope: 'prototype', factoryMethod: 'make' })
export class Ticket {
  private static count = 0;
  constructor(readonly number: number) {}
  static make(): Ticket {
    return new Ticket(++Ticket.count);
  }
}

class Indexer {
  clock!: Clock;
  start() {
    log.push(`indexer at ${this.clock.now()}`);
  }
}

@Component
export class Search {
  @ServiceDependency clock!: Clock;
  private readonly indexer = new Indexer();
  @Composition parts() {
    return [this.indexer];
  }
  @Start start() {
    log.push(`search at ${this.clock.now()}`);
  }
}

export const open = toggle('open', false);
export const doors: (() => void)[] = [];

@Component
export class Door {
  @Dependency(open) open!: unknown;
  @LifecycleController unlock!: () => void;
  @Init init() {
    doors.push(this.unlock);
  }
}

@Component
export class Theme {
  @ResourceDependency({ filter: { extension: 'css' } }) sheet!: Resource;
}

@ResourceAdapterService({ filter: { extension: 'html' } })
export class Page {
  constructor(readonly resource: Resource) {}
}

@Component
export class Catalogue {
  @BundleDependency bundle!: Bundle;
}

@BundleAdapterService
export class Extender {
  constructor(readonly bundle: Bundle) {}
}
