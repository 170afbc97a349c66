// Fields that the runtime fills with something of its own.

import type { Scope } from '../../detect/scope.js';
import { Mistake } from '../../diagnostics/mistake.js';
import { wrongMemberType } from '../../diagnostics/problems.js';
import { isContext, type Slot } from '../slots.js';
import type { MemberHandler } from './handler.js';

const fieldOfType = (wanted: string, fits: (scope: Scope, slot: Slot) => boolean): MemberHandler => ({
  goesOn: ['field'],
  analyse({ scope, annotation, slot }) {
    if (!slot || fits(scope, slot)) return {};
    throw new Mistake(slot.at, wrongMemberType(annotation.name, wanted, scope.checker.typeToString(slot.type)));
  },
});

export const inject: MemberHandler = fieldOfType('ComponentContext', isContext);

export const lifecycleController: MemberHandler = fieldOfType(
  '() => void',
  (_, { type }) => type.getCallSignatures().length > 0,
);
