import { Deployment } from '../components/deployment.js';
import type { Instance } from '../components/instance.js';
import type { Owner, Possession } from '../core/owner.js';
import type { Handle } from '../model/context.js';
import type { RuntimeEvent } from '../model/events.js';
import { checkFunction } from '../support/errors.js';
import { finish, readAddables } from './addables.js';
import type { Kernel } from './kernel.js';
import { whenReady } from './readiness.js';

/** Checks everything first, so that a mistake adds nothing; then declares everything, before anything starts. */
export function add(kernel: Kernel, owner: Owner, addables: readonly unknown[]): Handle {
  const { blueprints, handlers } = readAddables(addables);
  const allHandlers =
    kernel.handlers.size === 0 ? handlers : [...Array.from(kernel.handlers, ({ handler }) => handler), ...handlers];
  const deployments = blueprints.map((blueprint) => new Deployment(kernel, owner, finish(blueprint, allHandlers)));
  const installed = handlers.map((handler): Possession => {
    const entry = {
      handler,
      end: (): void => {
        kernel.handlers.delete(entry);
        owner.disown(entry);
      },
    };
    kernel.handlers.add(entry);
    owner.adopt(entry);
    return entry;
  });
  kernel.scheduler.run(() => {
    for (const deployment of deployments) deployment.declare();
    for (const deployment of deployments) deployment.open();
  });
  return new AddedComponents(kernel, owner, deployments, installed);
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
