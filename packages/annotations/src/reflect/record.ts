// Decorators only take note of how they are used. The descriptor is worked out when the class is first added.
import type { Properties } from 'mortise/runtime';
import type { PropertiesAnnotation } from '../decorators/property.js';
import type { ClassAnnotation, MemberAnnotation, OnMember } from '../uncompiled.js';
import { type ComponentUse, describeComponent } from './components.js';
import type { ClassDescription, ClassDescriptor } from './format.js';
import { describeMember, type MemberUse } from './members.js';
import { type Class, lineageOf, noMetadata, type Options, refuse } from './metadata.js';

interface Uses {
  component?: ComponentUse;
  readonly members: MemberUse[];
  readonly properties: PropertiesAnnotation[];
}

const DESCRIPTOR = Symbol.for('mortise.descriptor');
const USES = Symbol.for('mortise.reflect.uses');

const ownUses = (type: Class): Uses | undefined => Object.getOwnPropertyDescriptor(type, USES)?.value;

function describe(type: Class, { component, members, properties }: Uses): ClassDescription {
  if (!component && properties.length > 0) {
    refuse(`${type.name} is not a component, so its properties would never be published.`, 'Add @Component.');
  }
  const withInherited = lineageOf(type).flatMap((each) => ownUses(each)?.members ?? []);
  return {
    component: component && { ...describeComponent(type, component, withInherited), properties },
    members: members.map((use) => describeMember(type, use)),
  };
}

function usesOn(type: Class): Uses {
  const known = ownUses(type);
  if (known) return known;
  const uses: Uses = { members: [], properties: [] };
  const descriptor: ClassDescriptor = { version: 1, name: type.name, describe: () => describe(type, uses) };
  Object.defineProperties(type, { [USES]: { value: uses }, [DESCRIPTOR]: { value: descriptor } });
  return uses;
}

/** A standard decorator is given a context, and is told no types. */
function requireExperimental(decorator: string, context: unknown): void {
  if (typeof context === 'object') noMetadata(`@${decorator} on ${String((context as DecoratorContext).name)}`);
}

export function classAnnotation<Attributes>(decorator: ComponentUse['decorator']): ClassAnnotation<Attributes> {
  const applying =
    (options: Options = {}) =>
    (type: Class, context?: unknown): void => {
      requireExperimental(decorator, context);
      const uses = usesOn(type);
      if (uses.component)
        refuse(`${type.name} has both @${decorator} and @${uses.component.decorator}.`, 'Keep one of them.');
      uses.component = { decorator, options };
    };
  const annotation = (first?: Class | Options, context?: unknown): unknown =>
    typeof first === 'function' ? applying()(first, context) : applying(first);
  return annotation as ClassAnnotation<Attributes>;
}

export function onMember(decorator: string, options: object = {}, source?: unknown): OnMember {
  return (owner: unknown, name: unknown, property?: PropertyDescriptor): void => {
    requireExperimental(decorator, name);
    if (typeof owner === 'function' || typeof name !== 'string' || (property?.get && !property.set)) {
      refuse(`@${decorator} cannot go on ${String(name)}.`, 'Put it on a named field or method of the instance.');
    }
    const isMethod = typeof property?.value === 'function';
    if (isMethod && /Generator/.test(property.value[Symbol.toStringTag]) && decorator !== 'Composition') {
      refuse(
        `@${decorator} cannot go on the generator ${name}, whose body a call does not run.`,
        'Put it on a plain or async method.',
      );
    }
    const { members } = usesOn((owner as object).constructor as Class);
    // The decorators of one member are applied from the last to the first.
    const same = members.findIndex((use) => use.name === name);
    members.splice(same < 0 ? members.length : same, 0, {
      decorator,
      name,
      isMethod,
      options: options as Options,
      source,
    });
  };
}

export function memberAnnotation<Attributes = never>(decorator: string): MemberAnnotation<Attributes> {
  const annotation = (first?: object, name?: string, property?: PropertyDescriptor): unknown =>
    name === undefined ? onMember(decorator, first) : onMember(decorator)(first as object, name, property);
  return annotation as MemberAnnotation<Attributes>;
}

export function propertiesAnnotation(properties: Properties): PropertiesAnnotation {
  const apply = (type: unknown, context?: unknown): void => {
    requireExperimental('Property', context);
    usesOn(type as Class).properties.unshift(annotation);
  };
  const annotation: PropertiesAnnotation = Object.assign(apply, { properties });
  return annotation;
}
