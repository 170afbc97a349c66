import type { Handler } from '../builder/handler.js';
import type { Owned, Owner } from '../core/owner.js';
import { type Deployment, deploy, isDeployment } from '../deployments/deployment.js';
import type { Inventory } from '../deployments/inventory.js';
import type { Handle } from '../model/context.js';
import type { RuntimeEvent } from '../model/events.js';
import { listOf, NONE } from '../support/bag.js';
import { checkFunction } from '../support/errors.js';
import { finish, readAddables, specOfOne } from './addables.js';
import type { RuntimeHost } from './host.js';
import { whenReady } from './readiness.js';

/** Checks everything first, so that a mistake adds nothing; then declares everything, before anything starts. */
export function add(kernel: RuntimeHost, owner: Owner, addables: readonly unknown[]): Handle {
  const only = addables.length === 1 && kernel.handlers.size === 0 ? specOfOne(addables[0]) : undefined;
  if (!only) return addMany(kernel, owner, addables);
  const deployment = deploy(kernel, owner, finish(only, NONE));
  kernel.scheduler.run(declareAndOpen, deployment);
  return new AddedComponents(kernel, owner, deployment);
}

function declareAndOpen(deployment: Deployment): void {
  deployment.declare();
  deployment.open();
}

function addMany(kernel: RuntimeHost, owner: Owner, addables: readonly unknown[]): Handle {
  const { definitions, handlers } = readAddables(addables);
  const allHandlers = [...Array.from(kernel.handlers, ({ handler }) => handler), ...handlers];
  const deployments = definitions.map((definition) => deploy(kernel, owner, finish(definition, allHandlers)));
  const installed = handlers.map((handler) => install(kernel, owner, handler));
  kernel.scheduler.run(() => {
    for (const deployment of deployments) deployment.declare();
    for (const deployment of deployments) deployment.open();
    // A custom source may have stopped the owner as it was opened, when the later ones had nothing to end yet.
    if (owner.state !== 'running') for (const deployment of deployments) deployment.end();
  });
  return new AddedComponents(kernel, owner, [...installed, ...deployments]);
}

function install({ handlers }: RuntimeHost, owner: Owner, handler: Handler): Owned {
  const entry = {
    handler,
    end: (): void => {
      handlers.delete(entry);
      owner.disown(entry);
    },
  };
  handlers.add(entry);
  owner.adopt(entry);
  return entry;
}

class AddedComponents implements Handle {
  readonly #kernel: RuntimeHost;
  readonly #owner: Owner;
  readonly #added: Owned | readonly Owned[];

  constructor(kernel: RuntimeHost, owner: Owner, added: Owned | readonly Owned[]) {
    this.#kernel = kernel;
    this.#owner = owner;
    this.#added = added;
  }

  ready(): Promise<void> {
    return whenReady(this.#kernel, () => this.#inventory(), this.#kernel.callerOf(this.#owner));
  }

  restart(): Promise<void> {
    return this.#kernel.operate(this.#owner, () => {
      for (const instance of this.#inventory().instances) instance.restart();
    });
  }

  remove(): Promise<void> {
    return this.#kernel.operate(this.#owner, () => {
      for (const item of listOf(this.#added)) item.end();
    });
  }

  subscribe(listener: (event: RuntimeEvent) => void): () => void {
    checkFunction('A listener', listener);
    return this.#owner.subscribe(this.#kernel.reporter.subscribe(listener, listOf(this.#added)));
  }

  #inventory(): Inventory {
    const deployments = listOf(this.#added).filter(isDeployment);
    return { deployments, instances: deployments.flatMap((deployment) => deployment.instances()) };
  }
}
