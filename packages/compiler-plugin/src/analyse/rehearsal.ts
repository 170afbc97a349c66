// Gives a decorator's constant attributes to the runtime's builder, to learn now what it would refuse later.
import { adapter, aspect, component, factoryComponent, type MortiseError, type Properties } from 'mortise/runtime';
import { checkAttributes } from '#runtime/descriptors/attributes';
import type { Attributes } from '../detect/attributes.js';
import { isFullyKnown } from '../detect/constants.js';
import { Mistake } from '../diagnostics/mistake.js';
import { refusedAttributes } from '../diagnostics/problems.js';
import { FILTER_ATTRIBUTES, partsOf } from './filters.js';
import { CALLBACKS, type ComponentModel, type MemberModel } from './model.js';

const KEY = { id: 'probe' };
/** These are checked by their types, or for what they name. */
const CHECKED_APART = new Set<string>([
  ...CALLBACKS,
  ...FILTER_ATTRIBUTES,
  ...['service', 'adapteeService', 'provides', 'pidClass', 'field', 'factoryMethod', 'stateMask'],
]);

function rehearse(model: ComponentModel | MemberModel, attempt: (options: Record<string, never>) => unknown): void {
  const options = constantsOf(model.attributes);
  try {
    if (options) attempt(options);
  } catch (error) {
    // By name, since the internals are not in the runtime's bundle, and have a class of their own.
    if ((error as Error).name !== 'MortiseError') throw error;
    const { what, fix } = partsOf(error as MortiseError);
    throw new Mistake(model.options ?? model.annotation.node, refusedAttributes(what, fix));
  }
}

/** Nothing, unless all are known: what one allows may depend on another. */
function constantsOf(attributes: Attributes): Record<string, never> | undefined {
  const entries = [...attributes]
    .filter(([name]) => !CHECKED_APART.has(name))
    .map(([name, { value }]) => [name, name === 'defaultImpl' ? {} : value] as const);
  const isKnown = entries.length > 0 && entries.every(([, value]) => isFullyKnown(value));
  return isKnown ? (Object.fromEntries(entries) as Record<string, never>) : undefined;
}

export function rehearseComponent(className: string, model: ComponentModel): void {
  rehearse(model, ({ name = className, properties, factoryPid, factoryName, ...options }) => {
    checkAttributes(model.annotation.name as Parameters<typeof checkAttributes>[0], options);
    const begin = (): { withProperties(properties: Properties): unknown } => {
      const { update, ...common } = options;
      const pid: string | undefined = factoryPid ?? factoryName;
      if (model.annotation.name === 'AspectService') return aspect(name, KEY, options);
      if (model.annotation.name !== 'Component') return adapter(name, KEY, options);
      return pid === undefined ? component(name, common) : factoryComponent(name, pid, options);
    };
    return begin().withProperties(properties ?? {});
  });
}

export function rehearseMember(className: string, model: MemberModel): void {
  const builder = component(className);
  if (model.annotation.name === 'ConfigurationDependency') {
    rehearse(model, ({ pid = 'probe', ...options }) => builder.withConfiguration(pid, options));
  } else if (model.annotation.name.endsWith('Dependency')) {
    rehearse(model, (options) => builder.withService(KEY, model.collection ? { ...options, many: true } : options));
  }
}
