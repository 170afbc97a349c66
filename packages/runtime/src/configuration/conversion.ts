// Reads text as what a schema wants in its place. It goes by where the schema objects, and never by its words.
import { parseDecimal } from '../properties.js';
import { own, type Path, type Problem, put, type Values } from './json.js';
import { childrenOf, type Node, typesOf, variantsOf } from './json-schema.js';

const ABSENT = Symbol();

/** A value, with the object or array that it is in. */
interface Place {
  readonly parent: object;
  readonly key: PropertyKey;
  readonly nodes: readonly unknown[];
}

/** Converts the texts of one set of values, in place. */
export class Conversion {
  /** What each text that was objected to may still be read as. */
  private readonly untried = new Map<object, Map<PropertyKey, unknown[]>>();
  private readonly asNumbers = new Map<string, Problem>();

  constructor(
    private readonly root: Node,
    private readonly values: Values,
  ) {}

  /** Gives each text that is objected to its next reading. Returns whether any had one. */
  retry(problems: readonly Problem[]): boolean {
    let changed = false;
    for (const [id, problem] of new Map(problems.map((each) => [JSON.stringify(each.path), each]))) {
      const place = this.placeAt(problem.path);
      if (!place) continue;
      const value = own(place.parent, place.key);
      const isGuess = (this.untried.get(place.parent)?.get(place.key)?.length ?? 0) > 0;
      if (isGuess && typeof value === 'number') this.asNumbers.set(id, problem);
      if (isGuess || typeof value === 'string' || value === null) changed = this.advance(place) || changed;
    }
    return changed || this.retryInUnions(problems);
  }

  /** Where the type is not known, what is wrong with a text may only show when it is read as a number. */
  explain(problems: readonly Problem[]): Problem[] {
    return problems.flatMap((problem) => [problem, this.asNumbers.get(JSON.stringify(problem.path)) ?? []].flat());
  }

  /** Converts `true` and `false` where the schema takes them as well as text. Returns whether there were any. */
  preferBooleans(): boolean {
    let changed = false;
    for (const place of this.textsIn(this.placeAt([]) as Place, (text) => readBoolean(text) !== undefined)) {
      const value = readBoolean(own(place.parent, place.key) as string);
      if (!this.typesAt(place).has(String(value))) continue;
      put(place.parent, place.key, value);
      changed = true;
    }
    return changed;
  }

  /** A union may object to a whole object, or to the keys of the wrong member, and not to the text that is at fault. */
  private retryInUnions(problems: readonly Problem[]): boolean {
    const paths = problems.flatMap(({ path }) => [path, path.slice(0, -1)]);
    let changed = false;
    for (const path of new Map(paths.map((each) => [JSON.stringify(each), each])).values()) {
      const union = this.placeAt(path);
      if (!union || !variantsOf(this.root, union.nodes).some(({ anyOf, oneOf }) => anyOf ?? oneOf)) continue;
      for (const text of this.textsIn(union)) {
        const types = this.typesAt(text);
        if (types.size > 0 && !types.has('string')) changed = this.advance(text) || changed;
      }
    }
    return changed;
  }

  private advance(place: Place): boolean {
    const { parent, key } = place;
    const byKey = this.untried.get(parent) ?? new Map<PropertyKey, unknown[]>();
    const readings =
      byKey.get(key) ?? readingsOf(own(parent, key) as string | null, this.typesAt(place), !Array.isArray(parent));
    if (readings.length === 0) return false;
    const next = readings.shift();
    // A default that takes the place of a blank may be text too.
    if (next !== ABSENT || readings.length > 0) this.untried.set(parent, byKey.set(key, readings));
    if (next === ABSENT) delete (parent as Record<PropertyKey, unknown>)[key];
    else put(parent, key, next);
    return true;
  }

  private placeAt(path: Path): Place | undefined {
    let place: Place = { parent: [this.values], key: 0, nodes: [this.root] };
    for (const key of path) {
      const parent = own(place.parent, place.key);
      if (typeof parent !== 'object' || parent === null) return undefined;
      place = { parent, key, nodes: childrenOf(variantsOf(this.root, place.nodes, parent), key) };
    }
    return place;
  }

  private typesAt({ nodes }: Place): ReadonlySet<string> {
    return typesOf(variantsOf(this.root, nodes));
  }

  private textsIn(start: Place, isWanted = (_text: string): boolean => true): Place[] {
    const texts: Place[] = [];
    const containers = [start];
    for (const place of containers) {
      const parent = own(place.parent, place.key);
      if (typeof parent !== 'object' || parent === null) continue;
      let variants: Node[] | undefined;
      for (const [key, item] of Array.isArray(parent) ? parent.entries() : Object.entries(parent)) {
        if (typeof item === 'string' ? !isWanted(item) : typeof item !== 'object') continue;
        variants ??= variantsOf(this.root, place.nodes, parent);
        (typeof item === 'string' ? texts : containers).push({ parent, key, nodes: childrenOf(variants, key) });
      }
    }
    return texts;
  }
}

/** The one reading that has an allowed type. If the types are not known, all of them, and last the text again. */
function readingsOf(written: string | null, types: ReadonlySet<string>, mayBeAbsent: boolean): unknown[] {
  // YAML's blank. For text or a list it could mean empty as well as absent.
  if (written === null)
    return mayBeAbsent && types.size > 0 && !types.has('string') && !types.has('array') ? [ABSENT] : [];
  const text = written.trim();
  const truth = readBoolean(text);
  const readings: [type: string, value: unknown][] = [
    ['number', readNumber(text)],
    [String(truth), truth],
    ['null', text === 'null' ? null : undefined],
    ['object', text === '{}' ? {} : undefined],
    ['array', readList(text)],
  ];
  const allowed = readings.filter(([type, value]) => value !== undefined && (types.size === 0 || types.has(type)));
  const values = allowed.map(([, value]) => value);
  // Where text is wanted, an empty one that is refused stays so: a blank password must not become no password.
  if (text === '' && mayBeAbsent && !types.has('string')) values.push(ABSENT);
  return types.size === 0 ? [...values, written] : values.slice(0, 1);
}

function readNumber(text: string): number | undefined {
  const number = parseDecimal(text);
  const isExact = /^[+-]?\d+$/.test(text) ? Number.isSafeInteger(number) : Number.isFinite(number);
  return isExact ? number : undefined;
}

const readBoolean = (text: string): boolean | undefined =>
  /^\s*(true|false)\s*$/i.test(text) ? /true/i.test(text) : undefined;

/** `a, b`, `[a, b]` or `["a", "b"]`. */
export function readList(text: string): unknown[] {
  const bracketed = text.startsWith('[') && text.endsWith(']');
  const inside = (bracketed ? text.slice(1, -1) : text).trim();
  if (bracketed && inside.startsWith('"')) {
    try {
      return JSON.parse(text);
    } catch {
      // Then the quotes are part of the items.
    }
  }
  return inside === '' ? [] : inside.split(',').map((item) => item.trim());
}
