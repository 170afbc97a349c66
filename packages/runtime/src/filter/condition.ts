import type { Scalar } from '../properties.js';

/** An LDAP filter such as `'(&(lang=en)(size>=3))'`, or an object such as `{ lang: ['en', 'fr'] }`. */
export type Filter = string | Readonly<Record<string, Scalar | readonly Scalar[]>>;

/** A parsed filter. Keys are folded to lower case. */
export type Condition =
  | { readonly op: 'and' | 'or' | 'not'; readonly operands: readonly Condition[] }
  | { readonly op: 'present'; readonly key: string }
  | { readonly op: 'substring'; readonly key: string; readonly pieces: readonly string[] }
  | { readonly op: 'in'; readonly key: string; readonly values: readonly Scalar[] }
  | Comparison;

/** The property's type picks which reading of the filter's text it is compared with. */
export interface Comparison {
  readonly op: '=' | '~=' | '>=' | '<=';
  readonly key: string;
  readonly text: string;
  readonly number: number | undefined;
  readonly boolean: boolean;
}

export interface ParsedFilter {
  readonly condition: Condition;
  /** As the user wrote it, for messages. */
  readonly text: string;
}

/** Whitespace as Java has it, so that filters mean what they do in OSGi. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: these separators count as whitespace
export const SPACE = /[\t-\r\x1c-\x20\u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000]/;

export function keysOf(condition: Condition): string[] {
  return 'key' in condition ? [condition.key] : [...new Set(condition.operands.flatMap(keysOf))];
}
