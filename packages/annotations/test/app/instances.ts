import {
  Component,
  type ComponentContext,
  Composition,
  ConfigurationDependency,
  handler,
  Init,
  Property,
  propertyType,
  ServiceDependency,
  Start,
  Stop,
} from 'mortise';
import type { Mailer, Store } from './api.js';

export const calls: string[] = [];

class PlainPart {
  store?: Store;
  open() {
    calls.push(`plain open ${this.store?.name}`);
  }
  bind(store: Store) {
    calls.push(`plain bind ${store.name}`);
  }
}

class DecoratedPart {
  @Start begin() {
    calls.push('decorated begin');
  }
  @Stop end() {
    calls.push('decorated end');
  }
}

@Component
export class Whole {
  private readonly all = [new PlainPart(), new DecoratedPart()];
  @ServiceDependency({ added: 'bind' }) store!: Store;
  @Composition parts() {
    return [this, ...this.all];
  }
  bind(store: Store) {
    calls.push(`whole bind ${store.name}`);
  }
  @Start open() {
    calls.push('whole open');
  }
}

@Component({ factoryMethod: 'create' })
export class Made {
  private constructor(readonly from: string) {}
  static async create(store: Store) {
    return new Made(store.name);
  }
}

@Component({ factoryName: 'jobs', propagate: true })
export class Job {
  constructor(readonly config: { size: number }) {}
}

@Component({ factoryName: 'live' })
export class LiveJob {
  size = 0;
  updated(config: { size: number }) {
    this.size = config.size;
  }
}

@Component({ scope: 'bundle' })
export class Session {
  @ServiceDependency store!: Store;
  @Stop stop(context: ComponentContext) {
    calls.push(`stop ${context.name}`);
  }
}

@Component({ retry: { attempts: 2, delay: 10 } })
export class Flaky {
  @Init init() {
    if (calls.push('attempt') < 3) throw new Error('not yet');
  }
}

interface CacheConfig {
  maxSize: number;
  hosts?: string[];
  pool?: { min: number };
}

const Cached = propertyType<{ maxSize?: number; kind?: string }>({ defaults: { maxSize: 10, kind: 'lru' } });
const Scheduled = propertyType<{ everyMs: number }>({ prefix: 'schedule.' });

@Component
@Cached({ maxSize: 20 })
@Property('tags', ['a', 'b'])
export class Cache {
  @ConfigurationDependency({ pid: 'cache', required: false }) config!: CacheConfig;
}

@Component
@Cached
@Scheduled({ everyMs: 50 })
export class Sweeper {
  @ServiceDependency mailer?: Mailer;
  run() {
    calls.push('run');
  }
}

export const scheduler = handler('scheduler', (builder) => {
  const period = builder.definition.properties['schedule.every.ms'];
  if (typeof period !== 'number') return undefined;
  return builder.onStart((self, context) => {
    const timer = setInterval(() => (self as Sweeper).run(), period);
    context.defer(() => clearInterval(timer));
  });
});
