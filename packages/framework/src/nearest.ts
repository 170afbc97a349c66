import { closest, distance } from 'fastest-levenshtein';

/** The name that a word is probably a slip for. */
export function nearest(word: string, names: readonly string[]): string | undefined {
  const lower = word.toLowerCase();
  const near = names.length > 0 ? closest(lower, names) : undefined;
  return near && distance(lower, near) <= Math.min(2, word.length / 2) ? near : undefined;
}
