import { Mistake } from '../../diagnostics/mistake.js';
import { unknownAspectTarget } from '../../diagnostics/problems.js';
import { keyFor, requireIdentity, type ServiceIdentity } from '../../services/keys.js';
import { contractsOf, instanceTypeOf, lineageOf } from '../../services/provided.js';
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
  throw new Mistake(view.at, unknownAspectTarget(view.name, names));
}

export const aspectService: ComponentHandler = (site) => {
  const { scope, view, attributes } = site;
  const key = attributes.get('service');
  if (key) return receiveTarget(site, targetOfKey(scope, key));
  const wrapped = wrappedService(site);
  return { target: keyFor(scope, wrapped, view.at), ...receiveTarget(site, targetOfIdentity(scope, wrapped)) };
};
