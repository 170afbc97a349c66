import type { ComponentContext } from '../model/context.js';
import type { Callback, Hook, Phase } from '../model/definition.js';
import { DESCRIPTOR } from '../model/keys.js';
import type { Properties } from '../properties.js';
import { andThen } from '../support/async.js';
import { NONE } from '../support/bag.js';
import { checkVersion } from '../support/errors.js';
import { type ClassDescriptor, DESCRIPTOR_VERSION, type MemberDescription } from './format.js';

const PHASES: Readonly<Record<string, Phase>> = {
  Init: 'init',
  Start: 'start',
  Registered: 'registered',
  Stop: 'stop',
  Unregistered: 'unregistered',
  Destroy: 'destroy',
};

/** What the compiler left on this very class. Each class has a shape of its own, so each look at one is slow. */
export function descriptorOf(type: object): ClassDescriptor | undefined {
  const descriptor: ClassDescriptor | undefined = Object.getOwnPropertyDescriptor(type, DESCRIPTOR)?.value;
  if (!descriptor) return undefined;
  if (descriptor.version !== DESCRIPTOR_VERSION)
    checkVersion(`${descriptor.name} was compiled`, descriptor.version, DESCRIPTOR_VERSION);
  descriptor.description ??= descriptor.describe?.();
  return descriptor;
}

/** Those of the class and its bases, bases first. A member that is decorated again is replaced. */
export function membersOf(type: object, descriptor = descriptorOf(type)): readonly MemberDescription[] {
  const own = descriptor?.description?.members ?? NONE;
  const base: object | null = Object.getPrototypeOf(type);
  if (!base || !(DESCRIPTOR in base)) return own;
  const isKept = ({ name, decorator }: MemberDescription): boolean =>
    name.startsWith('#') || !own.some((other) => other.name === name && other.decorator === decorator);
  return [...membersOf(base).filter(isKept), ...own];
}

export function hookOf({ decorator, name, call, usesResult }: MemberDescription): Hook | undefined {
  const phase = PHASES[decorator];
  if (!phase) return undefined;
  const run = call as Callback;
  if (phase !== 'start' || !usesResult) return { phase, run, method: name };
  const publishing: Callback = (self, context) =>
    andThen(
      run(self, context),
      (properties) => properties && (context as ComponentContext).setProperties(properties as Properties),
    );
  return { phase, run: publishing, method: name };
}

/** The lifecycle methods that an object's class has decorators on. */
export const hooksOf = (object: object): Hook[] =>
  object.constructor ? membersOf(object.constructor).flatMap((member) => hookOf(member) ?? []) : [];
