import type { Handler } from '../builder/handler.js';
import type { Census } from '../components/census.js';
import { type Deployment, deploy, isDeployment } from '../components/deployment.js';
import type { Owner, Possession } from '../core/owner.js';
import type { Handle } from '../model/context.js';
import type { RuntimeEvent } from '../model/events.js';
import { listOf, NONE } from '../support/bag.js';
import { checkFunction } from '../support/errors.js';
import { blueprintOfOne, finish, readAddables } from './addables.js';
import type { Kernel } from './kernel.js';
import { whenReady } from './readiness.js';

/** Checks everything first, so that a mistake adds nothing; then declares everything, before anything starts. */
export function add(kernel: Kernel, owner: Owner, addables: readonly unknown[]): Handle {
  const only = addables.length === 1 && kernel.handlers.size === 0 ? blueprintOfOne(addables[0]) : undefined;
  if (!only) return addMany(kernel, owner, addables);
  const deployment = deploy(kernel, owner, finish(only, NONE));
  kernel.scheduler.run(declareAndOpen, deployment);
  return new AddedComponents(kernel, owner, deployment);
}

function declareAndOpen(deployment: Deployment): void {
  deployment.declare();
  deployment.open();
}

function addMany(kernel: Kernel, owner: Owner, addables: readonly unknown[]): Handle {
  const { blueprints, handlers } = readAddables(addables);
  const allHandlers = [...Array.from(kernel.handlers, ({ handler }) => handler), ...handlers];
  const deployments = blueprints.map((blueprint) => deploy(kernel, owner, finish(blueprint, allHandlers)));
  const installed = handlers.map((handler) => install(kernel, owner, handler));
  kernel.scheduler.run(() => {
    for (const deployment of deployments) deployment.declare();
    for (const deployment of deployments) deployment.open();
    // A custom source may have stopped the owner as it was opened, when the later ones had nothing to end yet.
    if (owner.state !== 'running') for (const deployment of deployments) deployment.end();
  });
  return new AddedComponents(kernel, owner, [...installed, ...deployments]);
}

function install({ handlers }: Kernel, owner: Owner, handler: Handler): Possession {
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
  readonly #kernel: Kernel;
  readonly #owner: Owner;
  readonly #added: Possession | readonly Possession[];

  constructor(kernel: Kernel, owner: Owner, added: Possession | readonly Possession[]) {
    this.#kernel = kernel;
    this.#owner = owner;
    this.#added = added;
  }

  ready(): Promise<void> {
    return whenReady(this.#kernel, () => this.#census(), this.#kernel.callerOf(this.#owner));
  }

  restart(): Promise<void> {
    return this.#kernel.operate(this.#owner, () => {
      for (const instance of this.#census().instances) instance.restart();
    });
  }

  remove(): Promise<void> {
    return this.#kernel.operate(this.#owner, () => {
      for (const possession of listOf(this.#added)) possession.end();
    });
  }

  subscribe(listener: (event: RuntimeEvent) => void): () => void {
    checkFunction('A listener', listener);
    return this.#owner.subscribe(this.#kernel.reporter.subscribe(listener, listOf(this.#added)));
  }

  #census(): Census {
    const deployments = listOf(this.#added).filter(isDeployment);
    return { deployments, instances: deployments.flatMap((deployment) => deployment.instances()) };
  }
}
