// `runtime.disable` and `runtime.enable` (rule L8). Only names are kept, so they outlast the instances that have them.
import type { MissingReason } from '../core/contracts.js';
import type { Barrier } from '../core/host.js';
import type { Owner } from '../core/owner.js';
import type { Participant } from '../core/participant.js';
import { Group } from '../deployments/group.js';
import { namesSleeper } from '../diagnostics/asleep.js';
import { explainByName } from '../diagnostics/explain.js';
import { componentOf, isComponent, lookUp } from '../diagnostics/names.js';
import type { Instance } from '../lifecycle/instance.js';
import { MortiseError, refuseArgument } from '../support/errors.js';
import { printable } from '../support/text.js';
import { guardsOf } from './guards.js';
import type { Kernel } from './kernel.js';
import { closeLostGuards } from './lost-guards.js';

export class Disabled implements Barrier {
  readonly names = new Set<string>();
  readonly listeners = new Set<(name: string, isDisabled: boolean) => void>();
  /** The calls whose effects are not done. */
  private readonly underWay = { disable: 0, enable: 0 };
  private openLostGuards: (() => void) | undefined;

  constructor(private readonly kernel: Kernel) {
    kernel.root.subscribe(() => this.names.clear());
  }

  /** The name under which it is disabled. A scoped object goes with its component. */
  nameFor(instance: Participant): string | undefined {
    if (this.names.size === 0 || !((instance as Instance).group instanceof Group)) return undefined;
    return [componentOf(this.kernel, instance), instance.name].find((name) => this.names.has(name));
  }

  reasonToWait(instance: Participant): MissingReason | undefined {
    return this.nameFor(instance) === undefined ? undefined : { reason: 'It is disabled.' };
  }

  admitted(): void {}

  /** The name need not be known. */
  set(owner: Owner, name: string, isDisabled: boolean): Promise<void> {
    const { kernel, names, underWay } = this;
    const instances = lookUp(kernel, name).instances.filter(({ group }) => group instanceof Group);
    const disable = (): void => {
      this.openLostGuards ??= closeLostGuards(guardsOf(kernel.registry, kernel.root), () => underWay.disable > 0, {
        what: 'was stopped by disable',
        fix: 'Enable what is disabled.',
      });
      kernel.gate.barriers.add(this);
      this.note(name, true);
      for (const instance of instances) {
        // The old object of an overlap never starts again.
        if (instance.finishing) instance.retire(true);
        else instance.restart();
      }
    };
    const enable = (): void => {
      const barred = instances.filter((instance) => this.nameFor(instance) !== undefined);
      const isWhole = isComponent(kernel, name);
      for (const each of names) if (each === name || (isWhole && this.isOf(each, name))) this.note(each, false);
      for (const instance of barred) instance.restart();
    };
    const call = isDisabled ? 'disable' : 'enable';
    underWay[call]++;
    return kernel.operate(owner, isDisabled ? disable : enable, () => {
      underWay[call]--;
      if (names.size + underWay.enable > 0) return;
      kernel.gate.barriers.delete(this);
      const open = this.openLostGuards;
      this.openLostGuards = undefined;
      open?.();
    });
  }

  /** An instance's name begins with its component's, but so may another component's. */
  isOf(name: string, component: string): boolean {
    return name.startsWith(`${component}/`) && !isComponent(this.kernel, name);
  }

  private note(name: string, isDisabled: boolean): void {
    if (isDisabled) this.names.add(name);
    else this.names.delete(name);
    for (const listener of this.listeners) listener(name, isDisabled);
  }
}

export function disabledOf(kernel: Kernel): Disabled {
  kernel.disabled ??= new Disabled(kernel);
  return kernel.disabled as Disabled;
}

/** Refuses a name that nothing has, and that of a scoped object. */
export function instancesToDisable(kernel: Kernel, name: string): readonly Instance[] {
  const { instances, deployments } = lookUp(kernel, name);
  const own = instances.filter(({ group }) => group instanceof Group);
  if (own.length + deployments.length > 0 || kernel.disabled?.names.has(name) || namesSleeper(kernel, name)) return own;
  if (instances[0])
    refuseArgument(printable(`${name} is a scoped object.`), printable(`Name ${instances[0].definition.name}.`));
  throw new MortiseError('invalid-argument', { what: explainByName(kernel, name) });
}

export function setDisabled(kernel: Kernel, owner: Owner, name: string, isDisabled: boolean): Promise<void> {
  instancesToDisable(kernel, name);
  const disabled = disabledOf(kernel);
  const isWhole = (other: string): boolean => disabled.isOf(name, other) && isComponent(kernel, other);
  const whole = isDisabled ? undefined : [...disabled.names].find(isWhole);
  if (whole) refuseArgument(printable(`All of ${whole} is disabled.`), printable(`Enable ${whole}.`));
  const done = disabled.set(owner, name, isDisabled);
  const { elsewhere } = kernel;
  return elsewhere && owner.instance?.calling === undefined ? done.then(() => elsewhere.caughtUp(name)) : done;
}
