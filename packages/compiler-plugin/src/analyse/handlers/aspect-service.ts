import type { Attribute } from '../../detect/attributes.js';
import { Mistake } from '../../diagnostics/mistake.js';
import { partWithoutForward, unknownAspectTarget } from '../../diagnostics/problems.js';
import { keyFor, requireIdentity, type ServiceIdentity, serviceTypeOfKey } from '../../services/keys.js';
import { contractsOf, instanceTypeOf, lineageOf } from '../../services/provided.js';
import { checkOverrides, partlyImplemented } from '../overrides.js';
import { namedReceiver, receiveTarget, targetOfIdentity, targetOfKey, undecoratedFields } from '../targets.js';
import type { ComponentHandler, ComponentSite } from './handler.js';

/** The class's one contract; among several, or among its base classes, the one that it takes in. */
function wrappedService(site: ComponentSite): ServiceIdentity {
  const { scope, view, slots } = site;
  const contracts = contractsOf(scope, view.node);
  if (contracts[0] && contracts.length === 1) return contracts[0];
  const bases = lineageOf(scope, view.node).slice(1);
  const candidates =
    contracts.length > 0
      ? contracts
      : bases.map(({ node }) => requireIdentity(scope, instanceTypeOf(scope, node), view.at));
  const named = namedReceiver(site);
  const receivers = named ? [named] : [...slots, ...undecoratedFields(site)];
  const received = candidates.filter((candidate) =>
    receivers.some(({ type }) => targetOfIdentity(scope, candidate).matches(type)),
  );
  if (received[0] && received.length === 1) return received[0];
  const names = contracts.map((contract) => targetOfIdentity(scope, contract).name);
  if (contracts.length === 0 && scope.attempt(() => partlyImplemented(site)))
    throw new Mistake(view.at, partWithoutForward(view.name));
  throw new Mistake(view.at, unknownAspectTarget(view.name, names));
}

export const aspectService: ComponentHandler = (site) => {
  const { scope, view, attributes } = site;
  const key = attributes.get('service');
  const forwards = (attributes.get('forward')?.value ?? false) !== false;
  const wrapped = key ? undefined : (forwards && partlyImplemented(site)) || wrappedService(site);
  const type = key ? serviceTypeOfKey(scope, key.type) : wrapped?.type;
  // The object that a factory method makes need not be of this class.
  if (forwards && type && !attributes.has('factoryMethod')) checkOverrides(site, type);
  if (!wrapped) return receiveTarget(site, targetOfKey(scope, key as Attribute), forwards);
  return {
    target: keyFor(scope, wrapped, view.at),
    ...receiveTarget(site, targetOfIdentity(scope, wrapped), forwards),
  };
};
