import type { Handler } from '../builder/handler.js';
import { type Deployment, deploy } from '../components/deployment.js';
import type { Instance } from '../components/instance.js';
import type { Owner, Possession } from '../core/owner.js';
import type { Handle } from '../model/context.js';
import type { RuntimeEvent } from '../model/events.js';
import { NONE } from '../support/bag.js';
import { checkFunction } from '../support/errors.js';
import { Addition, finish } from './addables.js';
import type { Kernel } from './kernel.js';
import { whenReady } from './readiness.js';

/** Checks everything first, so that a mistake adds nothing; then declares everything, before anything starts. */
export function add(kernel: Kernel, owner: Owner, addables: readonly unknown[]): Handle {
  const addition = new Addition();
  addition.read(addables);
  const { blueprints, handlers } = addition;
  const allHandlers =
    kernel.handlers.size === 0 ? handlers : [...Array.from(kernel.handlers, ({ handler }) => handler), ...handlers];
  const deployments = blueprints.map((blueprint) => deploy(kernel, owner, finish(blueprint, allHandlers)));
  const installed = handlers === NONE ? NONE : handlers.map((handler) => install(kernel, owner, handler));
  kernel.scheduler.run(() => {
    deployments.forEach(declare);
    deployments.forEach(open);
  });
  return new AddedComponents(kernel, owner, deployments, installed);
}

const declare = (deployment: Deployment): void => deployment.declare();
const open = (deployment: Deployment): void => deployment.open();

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
  readonly #deployments: readonly Deployment[];
  readonly #handlers: readonly Possession[];

  constructor(kernel: Kernel, owner: Owner, deployments: readonly Deployment[], handlers: readonly Possession[]) {
    this.#kernel = kernel;
    this.#owner = owner;
    this.#deployments = deployments;
    this.#handlers = handlers;
  }

  ready(): Promise<void> {
    return whenReady(this.#kernel, () => this.#instances(), this.#kernel.callerOf(this.#owner));
  }

  restart(): Promise<void> {
    return this.#kernel.operate(this.#owner, () => {
      for (const instance of this.#instances()) instance.restart();
    });
  }

  remove(): Promise<void> {
    return this.#kernel.operate(this.#owner, () => {
      for (const possession of [...this.#handlers, ...this.#deployments]) possession.end();
    });
  }

  subscribe(listener: (event: RuntimeEvent) => void): () => void {
    checkFunction('A listener', listener);
    const own = new Set<unknown>(this.#deployments);
    return this.#owner.subscribe(
      this.#kernel.reporter.subscribe((event, subject) => own.has(subject) && listener(event)),
    );
  }

  #instances(): Instance[] {
    return this.#deployments.flatMap((deployment) => deployment.instances());
  }
}
