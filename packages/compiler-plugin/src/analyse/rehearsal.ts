// Has the runtime read a descriptor with a decorator's constant attributes, to learn now what it would refuse later.

import { aspect, component, MortiseError } from 'mortise/runtime';
import type { ClassDescription, ComponentDescription, MemberDescription } from '#runtime';
import { partsOf } from '#runtime';
import type { Attributes } from '../detect/attributes.js';
import { isFullyKnown } from '../detect/constants.js';
import { Mistake } from '../diagnostics/mistake.js';
import { refusedAttributes } from '../diagnostics/problems.js';
import { FILTER_ATTRIBUTES } from './filters.js';
import { CALLBACKS, type ComponentModel, type MemberModel } from './model.js';

/** These are checked by their types, or for what they name. */
const CHECKED_APART = new Set<string>([
  ...CALLBACKS,
  ...FILTER_ATTRIBUTES,
  ...['service', 'adapteeService', 'provides', 'pidClass', 'field', 'factoryMethod', 'stateMask'],
]);

function rehearse(name: string, model: ComponentModel | MemberModel, description: ClassDescription): void {
  const descriptor = { version: 1, name, description };
  try {
    component.from(Object.assign(class {}, { [Symbol.for('mortise.descriptor')]: descriptor }));
  } catch (error) {
    if (!(error instanceof MortiseError)) throw error;
    const { what, fix = '' } = partsOf(error);
    throw new Mistake(
      model.options ?? model.annotation.node,
      refusedAttributes(what.replace(`In class ${name}: `, ''), fix),
    );
  }
}

/** Nothing, unless all are known: what one allows may depend on another. */
function constantsOf(attributes: Attributes): object | undefined {
  const entries = [...attributes]
    .filter(([name]) => !CHECKED_APART.has(name))
    .map(([name, { value }]) => [name, name === 'defaultImpl' ? {} : value] as const);
  return entries.every(([, value]) => isFullyKnown(value)) ? Object.fromEntries(entries) : undefined;
}

function describeMember({ annotation, name, attributes, optional, collection }: MemberModel): MemberDescription[] {
  const options = annotation.name.endsWith('Dependency') && constantsOf(attributes);
  const standIns = { service: 'probe', source: { open() {} }, pid: attributes.has('pidClass') ? 'probe' : undefined };
  return options ? [{ decorator: annotation.name, name, options, optional, collection, ...standIns }] : [];
}

export function rehearseComponent(className: string, model: ComponentModel, members: readonly MemberModel[]): void {
  const options = constantsOf(model.attributes);
  if (!options) return;
  const decorator = model.annotation.name as ComponentDescription['decorator'];
  rehearse(className, model, {
    component: {
      decorator,
      options,
      target: 'probe',
      parameters: [],
      aspect: 'forward' in options ? aspect : undefined,
    },
    members: members.flatMap(describeMember),
  });
}

export function rehearseMember(className: string, model: MemberModel): void {
  const members = describeMember(model);
  const description = { decorator: 'Component', parameters: [] } as const;
  if (members.length > 0) rehearse(className, model, { component: description, members });
}
