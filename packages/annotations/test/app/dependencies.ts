import {
  Component,
  type ComponentContext,
  ConfigurationDependency,
  Dependency,
  type DependencySettings,
  Destroy,
  future,
  Init,
  Inject,
  LifecycleController,
  type Properties,
  Registered,
  ServiceDependency,
  Start,
  Stop,
  toggle,
  Unregistered,
} from 'mortise';
import { type Mailer, Store } from './api.js';

class NoStore implements Store {
  name = 'none';
}

@Component
export class Forms {
  @ServiceDependency maybe?: Store;
  @ServiceDependency({ required: false }) nullObject!: Mailer;
  @ServiceDependency({ required: false, defaultImpl: NoStore }) standIn!: Store;
  @ServiceDependency({ required: false }) list!: readonly Store[];
  @ServiceDependency({ required: false }) set!: Set<Store>;
  @ServiceDependency({ required: false }) map!: Map<Store, Properties>;
}

@Component({ properties: { a: 'own', b: 'own' } })
export class Lifecycle {
  readonly calls: string[] = [];
  @ServiceDependency({ changed: 'changed', removed: 'removed', swap: 'swap', propagate: true })
  added(store: Store, properties: Properties) {
    this.calls.push(`added ${store.name} ${properties.c}`);
  }
  changed(store: Store) {
    this.calls.push(`changed ${store.name}`);
  }
  removed(store: Store) {
    this.calls.push(`removed ${store.name}`);
  }
  swap(from: Store, to: Store) {
    this.calls.push(`swap ${from.name} ${to.name}`);
  }
  @Init init(context: ComponentContext) {
    this.calls.push(`init ${context.name}`);
  }
  @Start async start(): Promise<Properties> {
    return { b: 'start' };
  }
  @Registered registered() {
    this.calls.push('registered');
  }
  @Stop stop() {
    this.calls.push('stop');
  }
  @Unregistered unregistered() {
    this.calls.push('unregistered');
  }
  @Destroy destroy() {
    this.calls.push('destroy');
  }
}

@Component
export class Listening {
  @Start start() {
    return { port: 80, server: {} };
  }
}

export const network = toggle('network');
export const download = { answer: async () => 'page' };

@Component
export class Online {
  readonly pages: string[] = [];
  @Dependency(network) on!: true;
  @Dependency(future(() => download.answer(), 'the download')) downloaded(page: string) {
    this.pages.push(page);
  }
}

class Outbox implements Mailer {
  async send() {
    return 'kept';
  }
}

@Component
export class Patient {
  @ServiceDependency({ timeout: 1000 }) throwing!: Mailer;
  @ServiceDependency({ timeout: 0, onTimeout: 'undefined' }) silent!: Mailer;
  @ServiceDependency({ timeout: 0, defaultImpl: Outbox }) keeping!: Mailer;
}

@Component
export class Choosing {
  @ConfigurationDependency choice!: { kind: string; required: boolean };
  @ServiceDependency({ name: 'store' }) store?: Store;
  @ConfigurationDependency({ name: 'tuning' }) tuning!: { size: number };
  @Init choose(): DependencySettings {
    const { kind, required } = this.choice;
    return { store: { filter: { kind }, required, propagate: true }, 'tuning.pid': `tuning.${kind}` };
  }
}

@Component
export class Growing {
  @Inject context!: ComponentContext<Growing>;
  store?: Store;
  grow() {
    return this.context.addService(Store, { field: 'store' });
  }
}

@Component
export class Controlled {
  static latest: Controlled;
  @LifecycleController on!: () => void;
  @LifecycleController({ start: false }) off!: () => void;
  @Init init() {
    Controlled.latest = this;
  }
}
