import { Mistake } from '../../diagnostics/mistake.js';
import { conflictingAttributes } from '../../diagnostics/problems.js';
import ts from '../../load-typescript.cjs';
import { schemaOf } from '../../schema/walk.js';
import { providedBy } from '../../services/provided.js';
import { checkCallbacks } from '../callbacks.js';
import type { ComponentFacts } from '../model.js';
import { describeParameters } from '../parameters.js';
import { elementOf, isContext, type Slot } from '../slots.js';
import type { ComponentHandler, ComponentSite } from './handler.js';

function hasBehaviour({ scope, view }: ComponentSite, slot: Slot): boolean {
  const { type } = elementOf(scope, slot.type);
  if (type.getCallSignatures().length > 0 || (type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Class) return true;
  return type.getProperties().some((member) => view.signaturesOf(member).length > 0);
}

/** The first parameter is the configuration, unless it is plainly a service and the class has another way to get that. */
function configurationParameter(site: ComponentSite, hasUpdated: boolean): Slot | undefined {
  const { scope, slots, members } = site;
  const first = slots.find((slot) => !isContext(scope, slot));
  const inMember = members.some(
    ({ annotation, attributes }) => annotation.name === 'ConfigurationDependency' && !attributes.has('pid'),
  );
  const takenElsewhere = hasUpdated || inMember || first !== slots[0];
  return first && takenElsewhere && hasBehaviour(site, first) ? undefined : first;
}

function factoryComponent(site: ComponentSite): ComponentFacts {
  const { scope, view, attributes, slots } = site;
  const updated =
    view.memberNamedBy(attributes, 'updated', 'method') ??
    view.members('method').find(({ name }) => name === 'updated');
  const isDecorated = !attributes.has('updated') && site.members.some(({ name }) => name === 'updated');
  const callback = isDecorated ? undefined : updated;
  const configuration =
    configurationParameter(site, updated !== undefined) ?? (callback && view.parametersOf(callback)[0]);
  checkCallbacks(view, { updated: callback?.name }, configuration?.type);
  const targets = slots.filter(({ type }) => type === configuration?.type);
  return {
    callbacks: { updated: callback?.name },
    schema: configuration && schemaOf(scope, configuration.type, configuration.at, configuration.written),
    parameters: describeParameters(scope, slots, targets),
  };
}

export const component: ComponentHandler = (site) => {
  const { scope, view, attributes, slots } = site;
  const [pid, name, updated] = ['factoryPid', 'factoryName', 'updated'].map((key) => attributes.get(key));
  if (pid && name) {
    const what = 'Instances are made either from configurations (factoryPid) or by code (factoryName), not both.';
    throw new Mistake(name.node, conflictingAttributes(what, 'Remove one of the two.'));
  }
  if (updated && !pid && !name) {
    const fix = 'Add "factoryPid", or put @ConfigurationDependency on the method.';
    throw new Mistake(updated.node, conflictingAttributes('Only a factory component has "updated".', fix));
  }
  return {
    provides: attributes.has('provides') ? undefined : scope.attempt(() => providedBy(scope, view.node)),
    ...(pid || name ? factoryComponent(site) : { parameters: describeParameters(scope, slots, []) }),
  };
};
