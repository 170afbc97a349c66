import { foldKey, isPlainObject, isPropertyValue, parseDecimal, VALUE_FIX } from '../properties.js';
import { listOf } from '../support/bag.js';
import { kindOf, refuse } from '../support/errors.js';
import { type Comparison, type Condition, type Filter, type ParsedFilter, SPACE } from './condition.js';

const LONGEST_FILTER = 100_000;
const DEEPEST_FILTER = 100;
const JUNCTIONS: Readonly<Record<string, 'and' | 'or' | 'not'>> = { '&': 'and', '|': 'or', '!': 'not' };
const EXAMPLE = "Write an LDAP filter such as '(&(lang=en)(size>=3))', or an object such as { lang: 'en' }.";
const ESCAPE = 'Inside a value, put a backslash before each of ( ) * and \\, or use an object filter.';

export function parseFilter(filter: Filter | undefined): ParsedFilter | undefined {
  if (filter === undefined) return undefined;
  if (typeof filter !== 'string') return parseObject(filter);
  if (filter.length > LONGEST_FILTER) refuseSize('characters');
  return { condition: new Parser(filter).parse(), text: filter.trim() };
}

const refuseFilter = (what: string, fix: string): never => refuse(what, fix, 'invalid-filter');

const refuseSize = (unit: string): never =>
  refuseFilter(
    `A filter may have at most ${LONGEST_FILTER} ${unit}.`,
    'Give the services a property that they share, and filter on that.',
  );

function parseObject(filter: unknown): ParsedFilter {
  if (!isPlainObject(filter)) return refuseFilter(`A filter cannot be ${kindOf(filter)}.`, EXAMPLE);
  let size = 0;
  const operands = Object.entries(filter).map(([key, value]): Condition => {
    size += Array.isArray(value) ? value.length : 1;
    if (size > LONGEST_FILTER) refuseSize('values');
    if (isPropertyValue(value)) return { op: 'in', key: foldKey(key), values: [...listOf(value)] };
    return refuseFilter(`The filter has ${kindOf(value)} under "${key}".`, VALUE_FIX);
  });
  if (operands.length === 0) refuseFilter('The filter is empty.', 'To match every service, leave the filter out.');
  return {
    condition: operands.length === 1 ? (operands[0] as Condition) : { op: 'and', operands },
    text: JSON.stringify(filter),
  };
}

function comparison(op: Comparison['op'], key: string, text: string): Comparison {
  // Java trims only ASCII spaces, so text with any other is not a number or a boolean.
  const trimmed = /\P{ASCII}/u.test(text) ? '' : text.trim();
  const number = /^[+-]?Infinity$/.test(trimmed) ? Number(trimmed) : parseDecimal(trimmed);
  return { op, key, text, number, boolean: trimmed.toLowerCase() === 'true' };
}

class Parser {
  private at = 0;

  constructor(private readonly text: string) {}

  parse(): Condition {
    if (this.peek() === '') this.fail('it is empty', 'To match every service, leave the filter out.');
    const condition = this.filter(1);
    if (this.peek() !== '') this.fail('it should end here', 'Join several tests with (&(a=1)(b=2)) or (|(a=1)(b=2)).');
    return condition;
  }

  private filter(depth: number): Condition {
    if (depth > DEEPEST_FILTER)
      this.fail(`it is nested more than ${DEEPEST_FILTER} deep`, 'One & or | takes any number of tests.');
    this.expect('(');
    const condition = this.junction(depth) ?? this.test();
    this.expect(')');
    return condition;
  }

  /** `&`, `|` and `!` are operators only before a parenthesis; otherwise they begin a key. */
  private junction(depth: number): Condition | undefined {
    const op = JUNCTIONS[this.peek()];
    if (!op) return undefined;
    const start = this.at++;
    const operands: Condition[] = [];
    while (this.peek() === '(' && !(op === 'not' && operands.length > 0)) operands.push(this.filter(depth + 1));
    if (operands.length > 0) return { op, operands };
    this.at = start;
    return undefined;
  }

  private test(): Condition {
    const key = this.key();
    const op = (['=', '~=', '>=', '<='] as const).find((candidate) => this.text.startsWith(candidate, this.at));
    const fix = 'Write (key=value), or (key=*) for any value. For a<3, write (!(a>=3)).';
    if (!op) return this.fail('expected =, ~=, >= or <=', fix);
    this.at += op.length;
    if (op === '=' && this.takesAnyValue()) return { op: 'present', key };
    const pieces = this.pieces(op === '=');
    if (pieces.length > 1) return { op: 'substring', key, pieces };
    const text = pieces[0] as string;
    if (text === '' && op !== '=') this.fail(`expected a value after ${op}`, EXAMPLE);
    return comparison(op, key, text);
  }

  private key(): string {
    const start = this.at;
    let end = start;
    for (; this.at < this.text.length && !'=<>~()'.includes(this.text.charAt(this.at)); this.at++) {
      if (!SPACE.test(this.text.charAt(this.at))) end = this.at + 1;
    }
    if (end === start) this.fail('expected the name of a property', EXAMPLE);
    return foldKey(this.text.slice(start, end));
  }

  private takesAnyValue(): boolean {
    const start = this.at;
    if (this.text[this.at++] === '*' && this.peek() === ')') return true;
    this.at = start;
    return false;
  }

  /** The value, split at each wildcard. */
  private pieces(wildcards: boolean): string[] {
    const pieces = [''];
    for (; this.at < this.text.length && this.text[this.at] !== ')'; this.at++) {
      const character = this.text.charAt(this.at);
      if (character === '(') this.fail('a value cannot have a bare "("', ESCAPE);
      if (character === '*' && wildcards) pieces.push('');
      else pieces[pieces.length - 1] += character === '\\' ? this.text.charAt(++this.at) : character;
    }
    return pieces;
  }

  /** The next character that is not a space, or '' at the end. */
  private peek(): string {
    while (SPACE.test(this.text.charAt(this.at))) this.at++;
    return this.text.charAt(this.at);
  }

  private expect(character: string): void {
    if (this.peek() !== character) this.fail(`expected "${character}"`, EXAMPLE);
    this.at++;
  }

  private fail(problem: string, fix: string): never {
    const at = Math.min(this.at, this.text.length);
    const from = Math.max(0, at - 60);
    const excerpt = this.text.slice(from, at + 40).replace(/\s/g, ' ');
    const what = `Bad filter at position ${at + 1}: ${problem}.\n  ${excerpt}\n  ${' '.repeat(at - from)}^`;
    return refuseFilter(what, fix);
  }
}
