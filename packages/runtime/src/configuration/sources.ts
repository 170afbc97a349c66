// Says of each value of a configuration where it came from, and what it overrides.
import type { ConfigurationEntry, ConfigurationLayer, SourcedValue } from '../model/configuration-sources.js';
import { isPlainObject } from '../properties.js';
import { type Path, type Values, valueAt } from './json.js';
import { childrenOf, keysOf, type Node, variantsOf } from './json-schema.js';
import { MASK, maskKeys, TextMasker } from './masking.js';
import { redact, secretsIn } from './secret-keys.js';
import { shapeOf } from './shape.js';
import { respelt } from './spelling.js';
import type { ConfigurationTable } from './table.js';
import type { Reader } from './validate.js';

/** A value, and where in the configuration it goes. */
interface Offer extends Omit<ConfigurationLayer, 'values'> {
  readonly path: Path;
  readonly value: unknown;
}

const beginsWith = (path: Path, start: Path): boolean => start.every((step, i) => step === path[i]);

/** Those of the schema count only in objects that are there, as when it validates. */
function defaultsOf({ schema, defaults }: Reader, values: Values): Offer[] {
  const offers = Object.entries(defaults ?? {}).map(
    ([key, value]): Offer => ({ source: 'default', path: [key], value }),
  );
  if (!schema) return offers;
  const { root } = shapeOf(schema);
  const places = [{ path: [] as Path, nodes: [root] as unknown[] }];
  for (const { path, nodes } of places) {
    const value = valueAt(values, path);
    const variants = variantsOf(root, nodes, value);
    const given = variants.find((node: Node) => node.default !== undefined);
    if (given && path.length > 0) offers.push({ source: 'default', path, value: given.default });
    if (!isPlainObject(value)) continue;
    for (const key of new Set([...keysOf(variants), ...Object.keys(value)]))
      places.push({ path: [...path, key], nodes: childrenOf(variants, key) });
  }
  return offers;
}

/** A list is one value, unless something goes into it. */
function leavesOf(offers: readonly Offer[], values: Values): Path[] {
  const places = [{ path: [], value: values }, ...offers].map(({ path, value }) => ({ path: path as Path, value }));
  const leaves = new Map<string, Path>();
  for (const { path, value } of places) {
    const isEntered = (): boolean =>
      offers.some((each) => each.path.length > path.length && beginsWith(each.path, path));
    const parts = isPlainObject(value)
      ? Object.entries(value)
      : Array.isArray(value) && isEntered()
        ? [...value.entries()]
        : [];
    for (const [key, part] of parts) places.push({ path: [...path, key], value: part });
    if (parts.length === 0 && path.length > 0 && !isEntered()) leaves.set(JSON.stringify(path), path);
  }
  return [...leaves.values()].sort((a, b) => a.join(' ').localeCompare(b.join(' '), 'en', { numeric: true }));
}

/** The first of `layers` is what the table was given, if it was given anything. */
export function entriesOf(
  table: ConfigurationTable,
  pid: string,
  layers: readonly ConfigurationLayer[],
): ConfigurationEntry[] {
  const readers = table.readersOf(pid);
  const overlay = table.overlayOf(pid);
  const overrides = overlay?.overrides ?? [];
  const roots = [...readers.map(({ schema }) => schema && shapeOf(schema).root), ...overrides.map(({ root }) => root)];
  const given = respelt(table.given(pid) ?? {}, roots);
  const { values, placed } = overlay?.layOver(given) ?? { values: given, placed: [] };
  const above = placed
    .filter(({ problem }) => !problem)
    .map(({ path, value, location }): Offer => ({ source: 'environment', location, path, value }));
  const whole = layers.map((layer): Offer => ({ ...layer, path: [], value: respelt(layer.values as Values, roots) }));
  const defaults = readers.flatMap((reader) => defaultsOf(reader, values));
  const offers = [...above.reverse(), ...whole, ...defaults];
  const secret = [values, ...layers.map((layer) => layer.values as Values)].flatMap((each) =>
    table.secretPaths(pid, each),
  );
  const nested = (path: Path, value: unknown): unknown => path.reduceRight((inner, step) => ({ [step]: inner }), value);
  const masker = new TextMasker(offers.flatMap(({ path, value }) => secretsIn(nested(path, value), secret)));

  return leavesOf(offers, values).map((path) => {
    const isSecret = valueAt(redact(nested(path, true), secret), path) !== true;
    const seen = new Set<string>();
    const found = offers.flatMap((offer) => {
      const value = beginsWith(path, offer.path) ? valueAt(offer.value, path.slice(offer.path.length)) : undefined;
      if (value === undefined) return [];
      // Several readers may have one default.
      const identity = JSON.stringify([offer.source, offer.location, value]);
      if (seen.has(identity)) return [];
      seen.add(identity);
      const shown = isSecret
        ? MASK
        : maskKeys(
            redact(value, secret),
            () => false,
            MASK,
            (text) => masker.mask(text),
          );
      const line = offer.lineOf?.(path);
      const location = line === undefined ? offer.location : `${offer.location}:${line}`;
      const sourced: SourcedValue = { source: offer.source, ...(location !== undefined && { location }), value: shown };
      return { offer, sourced };
    });
    const isGiven = valueAt(values, path) !== undefined;
    const winner = found.find(
      ({ offer }) => isGiven || (defaults.includes(offer) && valueAt(values, offer.path) === undefined),
    );
    const overridden = found.filter((each) => each !== winner).map(({ sourced }) => sourced);
    return { path, secret: isSecret, ...(winner && { inForce: winner.sourced }), overridden };
  });
}
