// Whether a method can take what the runtime will pass it.

import { Mistake } from '../diagnostics/mistake.js';
import { callbackParameters } from '../diagnostics/problems.js';
import ts from '../load-typescript.cjs';
import type { ClassView } from './class-view.js';
import type { Callbacks } from './model.js';
import type { Slot } from './slots.js';

type Callback = keyof Callbacks;

const PASSED: Readonly<Record<Callback, readonly string[]>> = {
  added: ['service', 'properties'],
  changed: ['service', 'properties'],
  removed: ['service', 'properties'],
  swap: ['from', 'to'],
  updated: ['configuration'],
};

/** Any shape of data may describe properties, since a service's own are narrower than `Properties`. */
function couldBeProperties(view: ClassView, type: ts.Type): boolean {
  if (type.isUnion()) return type.types.some((each) => couldBeProperties(view, each));
  if (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.Instantiable)) return true;
  return type.getProperties().every((member) => view.signaturesOf(member).length === 0);
}

function checkCallback(view: ClassView, callback: Callback, method: ts.Symbol, item: ts.Type | undefined): void {
  const { checker } = view.scope;
  if (view.signaturesOf(method).length !== 1) return;
  const passed = PASSED[callback];
  const refuse = ({ at }: Slot, reason: string): never => {
    throw new Mistake(at, callbackParameters(method.name, callback, passed, reason));
  };
  for (const [index, slot] of view.parametersOf(method).entries()) {
    if (slot.rest) return;
    const wanted = passed[index];
    const takes = (): string => `"${slot.name}" takes ${checker.typeToString(slot.type)}`;
    if (!wanted) {
      if (!slot.optional) refuse(slot, `nothing would be passed for "${slot.name}"`);
    } else if (wanted === 'properties') {
      if (!couldBeProperties(view, slot.type)) refuse(slot, `${takes()}, not Properties`);
    } else if (item && !view.areRelated(item, slot.type)) refuse(slot, `${takes()}, not ${checker.typeToString(item)}`);
  }
}

/** `item` is the type of what they are called with, if that is known. */
export function checkCallbacks(view: ClassView, callbacks: Callbacks, item?: ts.Type): void {
  for (const [callback, name] of Object.entries(callbacks)) {
    const method = name && view.members('method').find((member) => member.name === name);
    if (method) view.scope.attempt(() => checkCallback(view, callback as Callback, method, item));
  }
}
