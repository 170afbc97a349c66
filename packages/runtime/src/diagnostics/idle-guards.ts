// A guard whose filter or key matches nothing waits for nothing, so no cause would lead to it.

import { type KeyId, shortNameOf } from '../model/keys.js';
import type { Cover } from '../services/covers.js';
import { ANY_SERVICE } from '../services/selector.js';
import { firstOf } from '../support/bag.js';
import { printable } from '../support/text.js';
import { namesakeNote, valuesOf } from './causes.js';
import type { Inspected } from './directory.js';

export function remarksOnIdleGuards({ registry, tenants, directory }: Inspected): string[] {
  const remarkOnKey = (name: string, key: KeyId): string[] => {
    const short = shortNameOf(key);
    const alike = [...registry.keys(), ...directory.inactive.keys()].filter((each) => shortNameOf(each) === short);
    if (!alike[0] || alike.some((each) => registry.current(each) === registry.current(key))) return [];
    return [printable(`${name} guards nothing: nothing provides its ${short}. ${namesakeNote(key, alike[0])}`)];
  };
  const remarkOn = ({ guard, key, selector }: Required<Cover>): string[] => {
    const [other] = registry.candidates(key, ANY_SERVICE);
    if (!other) return remarkOnKey(guard.name, key);
    const matches = firstOf(registry.candidates(key, selector), 1, ({ properties }) => selector.accepts(properties));
    // One that is for a tenant who sleeps is healthy (rule N7).
    if (matches.length > 0 || tenants.namesSleeper(selector.terms)) return [];
    const has = `${other.name} has ${valuesOf(other.properties, selector)}`;
    return [printable(`${guard.name} guards nothing: there is no ${shortNameOf(key)}${selector.text}. ${has}.`)];
  };
  return [...registry.covers].flatMap(remarkOn);
}
