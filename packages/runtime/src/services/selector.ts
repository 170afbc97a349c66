import type { Selector } from '../core/contracts.js';
import type { Participant } from '../core/participant.js';
import { type Filter, keysOf, type ParsedFilter } from '../filter/condition.js';
import { matches } from '../filter/match.js';
import { parseFilter } from '../filter/parse.js';
import { type Term, termsOf } from '../filter/terms.js';
import type { ServiceNeed } from '../model/definition.js';
import { foldKey, type Properties, type SameValue, sameValue, sameValueOf } from '../properties.js';
import { listOf, NONE } from '../support/bag.js';
import { printable } from '../support/text.js';

/** A service must have the instance's value for `key`. If `lenient`, it may have none. */
interface Sameness {
  readonly key: string;
  readonly value: SameValue;
  readonly lenient: boolean;
}

export const ANY_SERVICE: Selector = { text: '', keys: NONE, terms: NONE, accepts: () => true };

class FilterSelector implements Selector {
  constructor(
    private readonly filter: ParsedFilter | undefined,
    private readonly same: readonly Sameness[],
  ) {}

  get text(): string {
    const same = this.same.map(({ key, value }) => {
      if (value === null) return ` with its own ${key}, which is unusable`;
      return value === undefined ? ` with no ${key}` : ` with ${key}=${value}`;
    });
    return printable((this.filter ? ` matching ${this.filter.text}` : '') + same.join(' and'));
  }

  get keys(): readonly string[] {
    return [...new Set([...(this.filter ? keysOf(this.filter.condition) : []), ...this.same.map(({ key }) => key)])];
  }

  get terms(): readonly Term[] {
    if (this.same === NONE && this.filter) return termsOf(this.filter.condition);
    const same = this.same.flatMap(({ key, value, lenient }): Term[] => {
      const tokens = listOf(value ?? undefined);
      return tokens.length === 0 ? [] : [{ key, tokens: lenient ? [tokens[0], undefined] : [tokens[0]] }];
    });
    return this.filter ? [...same, ...termsOf(this.filter.condition)] : same;
  }

  accepts(properties: Properties): boolean {
    for (const { key, value, lenient } of this.same) {
      const found = sameValueOf(properties, key);
      if (value === null || !(sameValue(found, value) || (lenient && found === undefined))) return false;
    }
    return !this.filter || matches(this.filter.condition, properties);
  }
}

export const selectorOf = (filter: ParsedFilter | undefined): Selector =>
  filter ? new FilterSelector(filter, NONE) : ANY_SERVICE;

export const select = (filter: Filter | undefined): Selector => selectorOf(parseFilter(filter));

export function selectorFor(need: ServiceNeed, consumer: Participant): Selector {
  const lenient = consumer.definition.traits.same;
  if (!need.same && !lenient) return selectorOf(need.filter);
  const keys = new Set([...(need.same ?? []), ...(lenient ?? [])]);
  const isLenient = (key: string): boolean => !need.same?.includes(key);
  const same = [...keys].map((key) => ({ key: foldKey(key), value: consumer.sameValue(key), lenient: isLenient(key) }));
  return new FilterSelector(need.filter, same);
}
