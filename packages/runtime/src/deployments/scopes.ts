// A scoped component runs as a template, which watches the dependencies and publishes a pool. Each object that the
// pool hands out is an instance of its own, with the whole lifecycle, and a child of the template.

import { Candidate, Share } from '../core/candidate.js';
import type { NewService, Slot } from '../core/contracts.js';
import type { Host, InstanceGroup } from '../core/host.js';
import type { Owned, Owner } from '../core/owner.js';
import type { Participant, Publication, User } from '../core/participant.js';
import { Pool } from '../core/pool.js';
import { Context } from '../lifecycle/context.js';
import { createInstance, type Instance } from '../lifecycle/instance.js';
import type { ComponentSpec, DependencySpec } from '../model/definition.js';
import { NO_PROPERTIES, type Properties } from '../properties.js';
import { MortiseError } from '../support/errors.js';

/** A template has no object of the user's, so these are left to its clones. */
const NO_OBJECT = { retry: undefined, named: undefined, wrappers: undefined, parts: undefined };

export function templateOf(definition: ComponentSpec): ComponentSpec {
  const { traits } = definition;
  const watch = ({ need, required, fixed, configures, propagate, member }: DependencySpec): DependencySpec => ({
    need,
    required,
    // Its objects restart for new values, so their holders should move on at the same moment.
    fixed: fixed && configures,
    configures,
    propagate,
    member,
    watchOnly: true,
  });
  const ofClones = { ...definition, traits: { ...traits, retry: undefined } };
  const factory = (context: unknown): Pool => {
    const { instance, owner } = Context.activationOf(context);
    return new ClonePool(instance as Instance, ofClones, owner);
  };
  return {
    ...definition,
    dependencies: definition.dependencies.filter(({ required, propagate }) => required || propagate).map(watch),
    hook: undefined,
    traits: { ...traits, ...NO_OBJECT, factory, contextAt: [0], supplies: true },
  };
}

class ClonePool extends Pool {
  constructor(
    private readonly template: Instance,
    private readonly definition: ComponentSpec,
    private readonly owner: Owner,
  ) {
    super(definition.traits.scope ?? 'prototype');
  }

  protected make(user: User): Share {
    for (let { group } = user as Instance; group instanceof Clone; group = (group.user as Instance).group) {
      const why = 'one of its own objects needs another, without end';
      if (group.identity === this.template.identity)
        throw cannotMake(this.template, why, 'Break the cycle of scoped services.');
    }
    return new Clone(this.template, this.definition, this.owner, user).start();
  }
}

const cannotMake = ({ name }: Instance, why: string, fix: string): MortiseError =>
  new MortiseError('missing-service', { what: `No object of ${name} could be made: ${why}.`, fix });

/** One scoped object: its place, and the candidate through which its holders keep it running. */
export class Clone extends Candidate implements InstanceGroup, Publication, Owned {
  readonly isShared = true;
  readonly slot: Slot;
  readonly instance: Instance;
  readonly value = undefined;
  own: Properties = NO_PROPERTIES;
  private readonly share = new Share(undefined, () => this.end());

  constructor(
    private readonly template: Instance,
    readonly definition: ComponentSpec,
    readonly owner: Owner,
    readonly user: User,
  ) {
    super();
    const target = template.slot;
    const userName = definition.traits.scope === 'bundle' ? user.owner.name : user.name;
    this.slot = {
      name: target ? `${target.name}/${userName}` : userName,
      origin: target?.origin,
      layerOf: target?.layerOf,
      open: (...values) => (target as Slot).open(...values),
      publish: (service) => this.publish(service),
    };
    this.share.candidate = this;
    this.instance = createInstance(this);
    this.provider = this.instance;
  }

  get name(): string {
    return this.instance.name;
  }
  get deployment(): object {
    return this.template.deployment;
  }
  override get identity(): object {
    return this.template.identity;
  }
  get host(): Host {
    return this.template.host;
  }
  get properties(): Properties {
    return this.own;
  }

  /** One that a change of providers takes down before anyone has had it starts again, as any instance does. */
  private get isOnItsWay(): boolean {
    const { isStarting, state, retired, error } = this.instance;
    return isStarting || (state === 'stopping' && !retired && !error);
  }

  /** Runs its lifecycle at once, since whoever asked needs the object now. */
  start(): Share {
    const { instance, share } = this;
    this.owner.adopt(this);
    instance.open();
    instance.runner?.advance();
    if (this.isOnItsWay) {
      share.starting = new Promise((resolve, reject) => {
        const look = (): void => {
          if (this.isOnItsWay) instance.observe(look);
          else {
            share.starting = undefined;
            if (share.value === undefined) reject(this.giveUp());
            else resolve();
          }
        };
        instance.observe(look);
      });
      share.starting.catch(() => {}); // A holder that has gone no longer waits for it.
    } else if (share.value === undefined) throw this.giveUp();
    return share;
  }

  end(): void {
    this.instance.retire(true);
  }

  update(properties: Properties): void {
    this.own = properties;
  }

  /** It never starts again: its holders get a new one. */
  withdraw(): void {
    this.recall();
    this.instance.retire(false);
  }

  dependents(): Participant[] {
    return [];
  }

  ended(): void {
    this.owner.disown(this);
  }

  private publish({ value, properties }: NewService): Publication {
    this.share.value = value;
    this.own = properties;
    return this;
  }

  private giveUp(): MortiseError {
    const { instance } = this;
    const error = instance.error ?? instance.failure?.error;
    const otherwise = instance.retired ? 'it is going down' : 'it lacks a dependency that its init added';
    const why = error?.message.replace(/\.$/, '') ?? otherwise;
    this.end();
    return cannotMake(this.template, why, 'Mend that, and restart the consumer.');
  }
}
