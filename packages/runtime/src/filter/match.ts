import { type Properties, propertyOf, type Scalar } from '../properties.js';
import { type Comparison, type Condition, SPACE } from './condition.js';

type Test = Exclude<Condition, { operands: unknown }>;

export function matches(condition: Condition, properties: Properties): boolean {
  if ('key' in condition) {
    const value = propertyOf(properties, condition.key);
    if (value === undefined) return false;
    if (condition.op === 'present') return true;
    return typeof value === 'object' ? value.some((item) => passes(condition, item)) : passes(condition, value);
  }
  const holds = (operand: Condition): boolean => matches(operand, properties);
  if (condition.op === 'and') return condition.operands.every(holds);
  return condition.operands.some(holds) === (condition.op === 'or');
}

function passes(test: Exclude<Test, { op: 'present' }>, value: Scalar): boolean {
  if (test.op === 'in') return test.values.includes(value);
  if (test.op === 'substring') return typeof value === 'string' && hasPieces(value, test.pieces);
  return compares(test, value);
}

function compares(test: Comparison, value: Scalar): boolean {
  if (test.op === '~=' && typeof value === 'string') return roughly(value) === roughly(test.text);
  const wanted = typeof value === 'string' ? test.text : typeof value === 'number' ? test.number : test.boolean;
  if (wanted === undefined) return false;
  return test.op === '>=' ? value >= wanted : test.op === '<=' ? value <= wanted : value === wanted;
}

function hasPieces(value: string, pieces: readonly string[]): boolean {
  const first = pieces[0] as string;
  const last = pieces.at(-1) as string;
  if (!value.startsWith(first)) return false;
  let at = first.length;
  for (const piece of pieces.slice(1, -1)) {
    const found = value.indexOf(piece, at);
    if (found < 0) return false;
    at = found + piece.length;
  }
  return value.length - last.length >= at && value.endsWith(last);
}

/** Drops spaces and case, one character at a time, so that "ß" does not become "ss". */
function roughly(text: string): string {
  let result = '';
  for (const character of text) {
    if (SPACE.test(character)) continue;
    const upper = character.toUpperCase();
    result += (upper.length === character.length ? upper : character).toLowerCase();
  }
  return result;
}
