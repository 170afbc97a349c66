// New code may narrow a guard, but a mistyped filter or property looks just the same. So it is said (rule R5).
import { listed } from '../diagnostics/wording.js';
import { implies } from '../filter/implies.js';
import { parseFilter } from '../filter/parse.js';
import { fullNameOf, type KeyId, shortNameOf } from '../model/keys.js';
import type { Cover, CoverWatch } from '../services/covers.js';
import type { Original } from '../services/original.js';
import type { Registry } from '../services/registry.js';
import { ANY_SERVICE } from '../services/selector.js';
import { withFix } from '../support/text.js';
import type { Kernel } from './kernel.js';

/** What has become of the guards of one name. */
interface Change {
  readonly gone: Cover[];
  /** Those that have come, and those that have stayed but left a chain. */
  readonly present: Cover[];
  /** The names of the chains that any of them has left. */
  readonly left: Set<string>;
}

const coversIn = ({ covers, closedGuards }: Registry): Cover[] => [
  ...covers,
  ...[...closedGuards.values()].flatMap((closed) => [...closed]),
];

/** Call it before code changes, and what it returns when that is over, whatever the outcome. */
export function watchNarrowing(kernel: Kernel): () => void {
  const { registry, reporter, scheduler } = kernel;
  const watch: CoverWatch = new Map(coversIn(registry).map((cover) => [cover, new Set()]));
  if (watch.size > 0) registry.coverWatches.add(watch);
  return () => {
    if (!registry.coverWatches.delete(watch)) return;
    for (const [name, change] of changesSince(watch, registry)) {
      const warning = change.present.length > 0 && describeNarrowing(kernel, name, change);
      if (!warning) continue;
      // Changes that are under way together would each tell of it.
      for (const other of registry.coverWatches)
        for (const cover of other.keys()) if (cover.guard.name === name) other.delete(cover);
      scheduler.run(() => reporter.warn({ name, deployment: change.present[0]?.deployment }, warning));
    }
  };
}

function changesSince(watch: CoverWatch, registry: Registry): Map<string, Change> {
  const now = new Set(coversIn(registry));
  const changes = new Map<string, Change>();
  for (const cover of new Set([...watch.keys(), ...now])) {
    const left = watch.get(cover);
    if (left?.size === 0 && now.has(cover)) continue;
    const change = changes.get(cover.guard.name) ?? { gone: [], present: [], left: new Set() };
    changes.set(cover.guard.name, change);
    (now.has(cover) ? change.present : change.gone).push(cover);
    for (const name of left ?? []) change.left.add(name);
  }
  return changes;
}

function describeNarrowing(kernel: Kernel, name: string, change: Change): string | undefined {
  const { registry } = kernel;
  const { gone, present, left } = change;
  const services = new Set((gone.length > 0 ? gone : left.size > 0 ? present : []).map(({ guard }) => guard.service));
  for (const service of services) {
    const isOn = ({ guard }: Cover): boolean => guard.service === service;
    const [before, now] = [gone.filter(isOn), present.filter(isOn)];
    // A bundle that was stopped first has its classes anew.
    const keys = [...new Set([...before, ...now].flatMap(({ key }) => (key ? [registry.current(key)] : [])))];
    const chains =
      keys.length > 0
        ? keys.flatMap((key) => [...registry.candidates(key, ANY_SERVICE)])
        : registry.named(service, ANY_SERVICE);
    const wasCovered = (chain: Original): boolean =>
      (hasOwnName(chain) && left.has(chain.name)) || before.some(({ selector }) => selector.accepts(chain.properties));
    const lost = chains.filter((chain) => !isCovered(registry, name, chain) && wasCovered(chain));
    const isMended = (): boolean =>
      chains.some((chain) => isCovered(registry, name, chain)) && !before.some((old) => isAwaiting(kernel, old, keys));
    const isUnsure = (): boolean =>
      !isKeptBy(before, now) && (chains.some(wasCovered) ? hasMoreToCome(kernel, keys) : !isMended());
    if (lost.length === 0 && !isUnsure()) continue;
    const short = shortNameOf(service);
    const what =
      lost.length > 0
        ? `no longer guards ${lost.length} ${short} ${lost.length > 1 ? 'services' : 'service'}: ${listed(lost.map((chain) => chain.name))}`
        : `may no longer guard ${short} services that are asleep or yet to come`;
    const [was, is] = [scopeOf(before), scopeOf(present)];
    const cause = was && was !== is ? `It now covers ${is}, and covered ${was}.` : `It covers ${is}, as before.`;
    const fix = "If that is not meant, correct the guard, or the services' properties.";
    return withFix(`${name} ${what}. ${cause}`, fix);
  }
  return undefined;
}

/** Those that an instance registers all go by its name. */
const hasOwnName = ({ owner, own }: Original): boolean => !owner || 'service.name' in own;

const scopeOf = (covers: readonly Cover[]): string =>
  listed([...new Set(covers.map(({ guard, selector }) => `every ${shortNameOf(guard.service)}${selector.text}`))]);

const isCovered = ({ closedGuards }: Registry, name: string, { key, links, properties }: Original): boolean =>
  links.some(({ guardName }) => guardName === name) ||
  [...(closedGuards.get(fullNameOf(key)) ?? [])].some(
    ({ guard, selector }) => guard.name === name && selector.accepts(properties),
  );

/** Is it plain from the filters that they cover no less? */
function isKeptBy(before: readonly Cover[], now: readonly Cover[]): boolean {
  const texts = new Set(now.map(({ selector }) => selector.text));
  return before.every(({ guard, selector }) => {
    if (texts.has('') || texts.has(selector.text)) return true;
    const old = parseFilter(guard.filter);
    const filters = now.map((cover) => parseFilter(cover.guard.filter));
    return filters.some((filter) => old && filter && implies(old.condition, filter.condition));
  });
}

/** A filter that matches nothing is no slip if it is for a sleeping tenant, or a provider that is not running. */
const isAwaiting = ({ directory, tenants }: Kernel, { selector }: Cover, keys: readonly KeyId[]): boolean =>
  tenants.namesSleeper(selector.terms) ||
  keys.some((key) => directory.someInactive(key).some(({ properties }) => selector.accepts(properties)));

/** What is not running has no chain to try a filter on. */
function hasMoreToCome({ directory, tenants }: Kernel, keys: readonly KeyId[]): boolean {
  const hasSleepers = [...tenants.lazy].some(({ index, awake }) => index.size > awake);
  const isTargeted = (key: KeyId): boolean =>
    [...directory.targetedProviders(key)].some(({ definition }) => definition.traits.kind !== 'aspect');
  return keys.some((key) => directory.inactive.has(key) || (hasSleepers && isTargeted(key)));
}
