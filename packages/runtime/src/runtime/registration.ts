import type { Supply } from '../core/candidate.js';
import { Share } from '../core/candidate.js';
import type { Owned, Owner } from '../core/owner.js';
import { type OwnerInfo, pathOf, type User } from '../core/participant.js';
import { Pool } from '../core/pool.js';
import type { Registration, ServiceFactory } from '../model/context.js';
import { idOf, methodsOf, type Service, shortNameOf } from '../model/keys.js';
import { type Properties, readProperties } from '../properties.js';
import type { Original } from '../services/original.js';
import { checkChoice, checkFunction, refuse } from '../support/errors.js';
import type { Registered } from './dependents.js';
import type { Kernel } from './kernel.js';

/** Publishes an object, or a supply of them, for as long as its owner runs. */
export function register(
  kernel: Kernel,
  owner: Owner,
  service: Service<unknown, unknown>,
  given: unknown,
  value: unknown,
  supply?: Supply,
): Registration {
  const { scheduler, registry } = kernel;
  const key = idOf(service);
  const described = methodsOf(service);
  owner.checkOpen('register a service');
  const provider = owner.instance;
  const read = (properties: unknown): Properties =>
    readProperties(properties, typeof key === 'string' ? key : shortNameOf(key));
  const properties = read(given);
  if (given !== undefined) kernel.watchCrossings();
  let original: Original;
  const item: Owned & Registered = {
    original: undefined,
    end() {
      if (!original.withdrawn) original.withdraw();
      const finish = scheduler.prolong();
      original.whenFree(() => {
        owner.disown(item);
        finish();
      });
    },
  };
  owner.adopt(item);
  scheduler.run(() => {
    const methods = described && new Map([[key, described]]);
    original = registry.publish({ keys: key, value, supply, provider, owner, properties, methods }) as Original;
    item.original = original;
  });
  return {
    update(next) {
      const checked = read(next);
      if (original.withdrawn)
        refuse(`This ${shortNameOf(key)} is no longer registered.`, 'Register it again.', 'stopped');
      scheduler.run(() => original.update(checked));
    },
    unregister: () => kernel.operate(owner, () => item.end()),
  };
}

export class FactoryPool extends Pool {
  private readonly making = new Set<OwnerInfo>();

  constructor(
    private readonly kernel: Kernel,
    private readonly name: string,
    private readonly factory: ServiceFactory<unknown>,
  ) {
    checkFunction('The "create" of a service factory', factory?.create);
    checkChoice('scope', factory.scope, ['bundle', 'prototype']);
    super(factory.scope ?? 'bundle');
  }

  protected make({ owner }: User): Share {
    const { factory, name, making } = this;
    const fail = (problem: string, fix: string): never =>
      refuse(`The factory of ${name} ${problem}.`, fix, 'missing-service');
    if (making.has(owner)) fail('asked for its own service', 'Break that cycle.');
    making.add(owner);
    try {
      const object =
        factory.create(owner.name, pathOf(owner)) ?? fail('returned nothing', 'Return the object from create().');
      return new Share(object, () => this.dispose(object, owner));
    } finally {
      making.delete(owner);
    }
  }

  private dispose(object: unknown, owner: OwnerInfo): void {
    const { scheduler, reporter } = this.kernel;
    const dispose = (): unknown => this.factory.dispose?.(object, owner.name);
    scheduler.notify(() => reporter.callListener(dispose, `The factory of ${this.name} threw in dispose`));
  }
}
