import type { Owner } from '../core/owner.js';
import { type Deployment, deploy } from '../deployments/deployment.js';
import type { Addable, Handle, Runtime } from '../model/context.js';
import type { RuntimeEvent } from '../model/events.js';
import { NONE } from '../support/bag.js';
import { checkFunction } from '../support/errors.js';
import { finish, readAddables, sourceOf, specOfOne } from './addables.js';
import { ComponentSet, install } from './component-set.js';
import type { RuntimeHost } from './host.js';
import { whenReady } from './readiness.js';

/** Checks everything first, so that a mistake adds nothing; then declares everything, before anything starts. */
export function add(kernel: RuntimeHost, owner: Owner, addables: readonly unknown[]): Handle {
  const only = addables.length === 1 && kernel.handlers.size === 0 ? specOfOne(addables[0]) : undefined;
  if (!only) return addMany(kernel, owner, addables);
  const deployment = deploy(kernel, owner, finish(only, NONE, kernel.same));
  kernel.scheduler.run(declareAndOpen, deployment);
  return new AddedComponents(kernel, owner, deployment, sourceOf(addables[0], only));
}

function declareAndOpen(deployment: Deployment): void {
  deployment.declare();
  deployment.open();
}

function addMany(kernel: RuntimeHost, owner: Owner, addables: readonly unknown[]): Handle {
  const { definitions, sources, handlers } = readAddables(addables);
  const allHandlers = [...Array.from(kernel.handlers, ({ handler }) => handler), ...handlers];
  const deployments = definitions.map((definition) =>
    deploy(kernel, owner, finish(definition, allHandlers, kernel.same)),
  );
  const installed = handlers.map((handler) => install(kernel, owner, handler));
  kernel.scheduler.run(() => {
    for (const deployment of deployments) deployment.declare();
    for (const deployment of deployments) deployment.open();
    // A custom source may have stopped the owner as it was opened, when the later ones had nothing to end yet.
    if (owner.state !== 'running') for (const deployment of deployments) deployment.end();
  });
  return new AddedComponents(kernel, owner, new ComponentSet(kernel, owner, deployments, sources, installed));
}

class AddedComponents implements Handle {
  readonly #kernel: RuntimeHost;
  #owner: Owner;
  /** A single deployment is kept bare until the handle is used, which most never are. */
  #added: ComponentSet | Deployment;
  #source: object | undefined;

  constructor(kernel: RuntimeHost, owner: Owner, added: ComponentSet | Deployment, source?: object) {
    this.#kernel = kernel;
    this.#owner = owner;
    this.#added = added;
    this.#source = source;
  }

  static replaceInto(handle: Handle, child: Runtime, components: readonly Addable[]): Promise<void> {
    const self = handle as AddedComponents;
    const into = (child.add() as AddedComponents).#owner;
    return self.#set.replace(components, into).finally(() => {
      self.#owner = self.#set.owner;
    });
  }

  ready(): Promise<void> {
    return whenReady(this.#kernel, () => this.#set.inventory(), this.#kernel.callerOf(this.#owner));
  }

  restart(): Promise<void> {
    return this.#kernel.operate(this.#owner, () => {
      for (const instance of this.#set.inventory().instances) instance.restart();
    });
  }

  replace(...components: Addable[]): Promise<void> {
    return this.#set.replace(components);
  }

  remove(): Promise<void> {
    return this.#kernel.operate(this.#owner, () => this.#set.remove());
  }

  subscribe(listener: (event: RuntimeEvent) => void): () => void {
    checkFunction('A listener', listener);
    return this.#owner.subscribe(this.#set.subscribe(listener));
  }

  get #set(): ComponentSet {
    if (this.#added instanceof ComponentSet) return this.#added;
    this.#added = new ComponentSet(this.#kernel, this.#owner, [this.#added], [this.#source as object], NONE);
    this.#source = undefined;
    return this.#added;
  }
}

/** A `replace` whose new components belong to another child, as those of a bundle's next version do. */
export const replaceInto = (handle: Handle, child: Runtime, components: readonly Addable[]): Promise<void> =>
  AddedComponents.replaceInto(handle, child, components);
