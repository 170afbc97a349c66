// A guard whose filter matches nothing waits for nothing, so no cause would lead to it.

import { shortNameOf } from '../model/keys.js';
import type { Cover } from '../services/covers.js';
import { ANY_SERVICE } from '../services/selector.js';
import { firstOf } from '../support/bag.js';
import { printable } from '../support/text.js';
import { valuesOf } from './causes.js';
import type { Inspected } from './directory.js';

export function remarksOnIdleGuards({ registry, tenants }: Inspected): string[] {
  const remarkOn = ({ guard, key, selector }: Required<Cover>): string[] => {
    const [other] = registry.candidates(key, ANY_SERVICE);
    const matches = firstOf(registry.candidates(key, selector), 1, ({ properties }) => selector.accepts(properties));
    // One that is for a tenant who sleeps is healthy (rule N7).
    const isAsleep = tenants.namedBy(selector.terms).some(({ pool, value }) => !pool.tenants.has(value));
    if (!other || matches.length > 0 || isAsleep) return [];
    const has = `${other.name} has ${valuesOf(other.properties, selector)}`;
    return [printable(`${guard.name} guards nothing: there is no ${shortNameOf(key)}${selector.text}. ${has}.`)];
  };
  return [...registry.covers].flatMap(remarkOn);
}
