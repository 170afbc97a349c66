import { Mistake } from '../../diagnostics/mistake.js';
import { unknownAdaptee } from '../../diagnostics/problems.js';
import { keyOfType } from '../../services/keys.js';
import { providedBy } from '../../services/provided.js';
import { isContext } from '../slots.js';
import { namedReceiver, receiveTarget, targetOfIdentity, targetOfKey } from '../targets.js';
import type { ComponentHandler } from './handler.js';

export const adapterService: ComponentHandler = (site) => {
  const { scope, view, attributes, slots } = site;
  const provides = attributes.has('provides') ? undefined : providedBy(scope, view.node);
  const key = attributes.get('adapteeService');
  if (key) return { provides, ...receiveTarget(site, targetOfKey(scope, key)) };
  const receiver = namedReceiver(site) ?? slots.find((slot) => !isContext(scope, slot));
  if (!receiver) throw new Mistake(view.at, unknownAdaptee(view.name));
  const target = keyOfType(scope, receiver.type, receiver.at, receiver.written);
  return { provides, target, ...receiveTarget(site, targetOfIdentity(scope, target)) };
};
