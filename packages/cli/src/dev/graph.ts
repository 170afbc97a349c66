// Which modules an edit makes stale, and in which order a fresh start would load them.
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { ModuleStore } from '../run/resolve.js';
import type { Code } from './messages.js';

export const pathsOf = ({ modules, json }: Code): string[] => [...modules.keys(), ...(json?.keys() ?? [])];

function differs(path: string, before: Code, now: Code): boolean {
  const [old, current] = [before.modules.get(path), now.modules.get(path)];
  return !isDeepStrictEqual(old, current) || before.json?.get(path) !== now.json?.get(path);
}

/** The modules that differ, have come or have gone. */
export const editedBetween = (before: Code, now: Code): string[] =>
  [...new Set([...pathsOf(before), ...pathsOf(now)])].filter((path) => differs(path, before, now));

/** Each class that an exported component provides, with that component's name and module. */
function providedClasses({ root, manifest }: Code): { key: string; provider: string; module: string }[] {
  const sources = new Set(manifest.modules.map(({ source }) => source));
  const exported = [
    ...manifest.components.map((each) => [each, each.export?.module] as const),
    ...(manifest.builders ?? []).map((each) => [each, each.constant && each.location.file] as const),
  ];
  return exported.flatMap(([{ name, provides }, source]) =>
    typeof name === 'string' && source && sources.has(source)
      ? provides.flatMap((service) =>
          'class' in service
            ? { key: `${service.class} ${join(root, service.file)}`, provider: name, module: join(root, source) }
            : [],
        )
      : [],
  );
}

function add<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  map.get(key)?.push(value) ?? map.set(key, [value]);
}

/**
 * The edited modules, and all that would otherwise keep something of their old versions. `importersOf` gives those that
 * were seen to import a module.
 */
export function staleModules(
  edited: readonly string[],
  before: Code,
  now: Code,
  importersOf: (path: string) => Iterable<string>,
): Set<string> {
  const valueUsers = new Map<string, string[]>();
  const keyUsers = new Map<string, { key: string; user: string }[]>();
  for (const [user, { links }] of now.modules) {
    for (const { path } of links?.values ?? []) add(valueUsers, path, user);
    for (const { path, name } of links?.keys ?? []) add(keyUsers, path, { key: `${name} ${path}`, user });
  }
  const earlier = new Set(providedClasses(before).map(({ key, provider }) => `${provider} ${key}`));
  const pairs = providedClasses(now).filter(({ key, provider }) => earlier.has(`${provider} ${key}`));

  const stale = new Set<string>();
  for (let found = edited; found.length > 0; ) {
    const reached = new Set(found);
    for (const path of reached) {
      stale.add(path);
      const open = [...importersOf(path)].filter((importer) => now.modules.get(importer)?.links?.isOpen);
      for (const user of [...(valueUsers.get(path) ?? []), ...open]) if (!stale.has(user)) reached.add(user);
    }
    // The runtime makes one key of a class and its new version only if a pair of components provides them.
    const joined = new Set(pairs.filter(({ module }) => stale.has(module)).map(({ key }) => key));
    found = [...stale]
      .flatMap((path) => keyUsers.get(path) ?? [])
      .filter(({ key, user }) => !joined.has(key) && !stale.has(user))
      .map(({ user }) => user);
  }
  return stale;
}

export const componentModules = ({ root, manifest }: Code): string[] =>
  manifest.modules.map(({ source }) => join(root, source));

/** `entries` and all that they import, as each is first met. In a circle of imports, that decides which runs first. */
export function reachedFrom(entries: readonly string[], { modules }: Code): Set<string> {
  const store = new ModuleStore(modules);
  const reached = new Set<string>();
  const left = entries.toReversed();
  for (let path = left.pop(); path !== undefined; path = left.pop()) {
    if (reached.has(path)) continue;
    reached.add(path);
    const specifiers = modules.get(path)?.links?.specifiers ?? [];
    left.push(...specifiers.flatMap((specifier) => store.resolve(specifier, path) ?? []).reverse());
  }
  return reached;
}
