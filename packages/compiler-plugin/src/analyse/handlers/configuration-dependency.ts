import { Mistake } from '../../diagnostics/mistake.js';
import { conflictingAttributes } from '../../diagnostics/problems.js';
import { schemaOf } from '../../schema/walk.js';
import { checkCallbacks } from '../callbacks.js';
import { initialiserOf, sourceNameOf } from '../source-facts.js';
import type { MemberHandler } from './handler.js';

export const configurationDependency: MemberHandler = {
  goesOn: ['field', 'method'],
  analyse({ scope, view, attributes, member, kind, slot }) {
    const pidClass = attributes.get('pidClass');
    if (pidClass && attributes.has('pid')) {
      throw new Mistake(
        pidClass.node,
        conflictingAttributes('Both "pid" and "pidClass" give the pid.', 'Remove one of the two.'),
      );
    }
    if (kind === 'method') checkCallbacks(view, { updated: member.name });
    return {
      schema: slot && schemaOf(scope, slot.type, slot.at, slot.written),
      optional: kind === 'field' && slot?.optional,
      initialiser: initialiserOf(member),
      pid: pidClass && sourceNameOf(scope, pidClass),
    };
  },
};
