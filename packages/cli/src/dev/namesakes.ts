// The runtime tells the versions of a class by its name (rule R1). This finds the edits in which that may mislead it.
import { isDeepStrictEqual } from 'node:util';
import type { Addable, Definition } from 'mortise/runtime';
import { definitionsOf } from './definitions.js';
import type { Code } from './messages.js';

type Class = NonNullable<Definition['implementation']>;

export interface Version {
  readonly components: readonly Addable[];
  readonly code: Pick<Code, 'manifest' | 'modules'>;
}

/** Those of the one that the other does not have, by name. */
function onlyIn(one: Version, other: Version): Map<string, Definition[]> {
  const kept = new Set(definitionsOf(other.components));
  const byName = new Map<string, Definition[]>();
  for (const each of definitionsOf(one.components))
    if (!kept.has(each) && !byName.get(each.name)?.push(each)) byName.set(each.name, [each]);
  return byName;
}

/** Such as an abstract class that it extends, or the class that it guards. */
const otherClassesOf = ({ provides, implementation }: Definition): Class[] =>
  provides.flatMap((key) => (typeof key === 'function' && key !== implementation ? [key] : []));

function isDeclaredTwice(name: string, { modules }: Version['code']): boolean {
  const declares = (code: string): boolean => code.includes(`class ${name} `);
  return [...modules.values()].filter(({ code }) => declares(code)).length > 1;
}

/** Why the process must restart, if it must. */
export function confusedNamesakes(before: Version, now: Version): string | undefined {
  const gone = onlyIn(before, now);
  const isSameOrder = isDeepStrictEqual(before.code.manifest.modules, now.code.manifest.modules);
  for (const [name, fresh] of onlyIn(now, before)) {
    const old = gone.get(name) ?? [];
    if (!isSameOrder && old.length > 0 && old.length + fresh.length > 2) return `several components are named ${name}`;
    const former = old.flatMap(otherClassesOf);
    const changed = fresh
      .flatMap(otherClassesOf)
      .find(
        (key) =>
          !former.includes(key) && former.some((each) => each.name === key.name) && isDeclaredTwice(key.name, now.code),
      );
    if (changed) return `${name} provides ${changed.name}, and several classes have that name`;
  }
  return undefined;
}
