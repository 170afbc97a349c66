import { type Properties, propertyOf, type Scalar } from '../properties.js';
import { listOf } from '../support/bag.js';
import type { Condition } from './condition.js';

/** A value to file under. `undefined` stands for the lack of one. */
export type Token = Scalar | undefined;

/** Whatever matches has one of these tokens under this key, so an index can narrow the search. */
export interface Term {
  readonly key: string;
  readonly tokens: readonly Token[];
}

/** Terms that each hold for every match of the condition. */
export function termsOf(condition: Condition): Term[] {
  switch (condition.op) {
    case '=':
      return [{ key: condition.key, tokens: [condition.text, condition.boolean, ...listOf(condition.number ?? [])] }];
    case 'in':
      return [{ key: condition.key, tokens: condition.values }];
    case 'and':
      return condition.operands.flatMap(termsOf);
    case 'or': {
      const branches = condition.operands.map((operand) => termsOf(operand)[0]);
      const key = branches[0]?.key;
      if (key === undefined || branches.some((term) => term?.key !== key)) return [];
      return [{ key, tokens: branches.flatMap((term) => (term as Term).tokens) }];
    }
    default:
      return [];
  }
}

export const tokensOf = (properties: Properties, key: string): readonly Token[] => listOf(propertyOf(properties, key));
