import {
  AdapterService,
  AspectService,
  Component,
  type ComponentContext,
  ConfigurationDependency,
  Inject,
  type Resource,
  ResourceAdapterService,
  ResourceDependency,
  ServiceDependency,
  Start,
  Stop,
} from 'mortise';
import type { Mailer, Store } from './api.js';

export const stopped: string[] = [];

interface DatabaseConfig {
  tenant: string;
  name: string;
  /** @secret */
  password?: string;
  replica?: {
    /** @secret */
    token: string;
  };
}

@Component({ factoryPid: 'database', propagate: true, update: 'overlap' })
export class Database implements Store {
  constructor(private readonly config: DatabaseConfig) {}
  get name() {
    return this.config.name;
  }
  @Start async connect() {
    if (this.name === 'broken') throw new Error(`refused ${this.config.password} and ${this.config.replica?.token}`);
  }
  @Stop close() {
    stopped.push(this.name);
  }
}

@Component
export class Single implements Store {
  @ConfigurationDependency({ pid: 'single', update: 'overlap' }) config!: { name: string };
  get name() {
    return this.config.name;
  }
}

@AspectService({ guard: true })
export class Guard implements Store {
  constructor(
    private readonly next: Store,
    readonly mailer: Mailer,
  ) {}
  get name() {
    return `guarded ${this.next.name}`;
  }
}

@AdapterService({ field: 'store', same: 'tenant' })
export class Repository {
  store!: Store;
  @ServiceDependency({ required: false }) mailers!: Mailer[];
}

@Component({ properties: { tenant: 'acme' } })
export class Report {
  @Inject context!: ComponentContext;
  @ServiceDependency({ same: 'tenant' }) store!: Store;
}

@Component
export class Index {
  readonly changes: string[] = [];
  @ResourceDependency({ filter: '(extension=md)', changed: 'changed' }) pages!: Resource[];
  changed(page: Resource) {
    this.changes.push(page.url);
  }
}

@ResourceAdapterService({ filter: { extension: 'md' } })
export class Page {
  text = '';
  constructor(private readonly resource: Resource) {}
  @Start async read() {
    this.text = await this.resource.text();
  }
}
