import { providedBy } from '../../services/provided.js';
import { receiveTarget } from '../targets.js';
import type { ComponentHandler } from './handler.js';

export const bundleAdapterService: ComponentHandler = (site) => {
  const { scope, view, attributes } = site;
  return {
    provides: attributes.has('provides') ? undefined : providedBy(scope, view.node),
    ...receiveTarget(site, { name: 'Bundle', matches: (type) => scope.isMortiseType(type, 'Bundle') }),
  };
};
