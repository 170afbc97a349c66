import type { Condition } from './condition.js';

/** Does `wide` match all that `narrow` does? It goes by their form, so false only means that this is not plain. */
export function implies(narrow: Condition, wide: Condition): boolean {
  if (narrow.op === 'or') return narrow.operands.every((each) => implies(each, wide));
  if (wide.op === 'and') return wide.operands.every((each) => implies(narrow, each));
  if (wide.op === 'or' && wide.operands.some((each) => implies(narrow, each))) return true;
  if (narrow.op === 'and') return narrow.operands.some((each) => implies(each, wide));
  if ('key' in narrow && 'key' in wide && narrow.key === wide.key) {
    if (wide.op === 'present') return true;
    if (narrow.op === 'in' && wide.op === 'in') return narrow.values.every((value) => wide.values.includes(value));
  }
  return JSON.stringify(narrow) === JSON.stringify(wide);
}
