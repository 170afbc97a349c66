import { printable } from '../support/text.js';

const MOST_NAMES = 6;

/** "A", "A and B", "A, B and C", or the first few and a count. */
export function listed(names: readonly string[]): string {
  const shown =
    names.length > MOST_NAMES ? [...names.slice(0, MOST_NAMES - 1), `${names.length - MOST_NAMES + 1} more`] : names;
  return printable(shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`);
}

/** Joins the steps of a path, leaving out the middle of a long one. */
export function path(names: readonly string[], first: string, next: string): string {
  const steps = names.length > 12 ? [...names.slice(0, 5), `… ${names.length - 10} more …`, ...names.slice(-5)] : names;
  return printable(`${steps[0]}${first}${steps.slice(1).join(next)}`);
}

export const withArticle = (name: string): string => `${/^[aeio]/i.test(name) ? 'an' : 'a'} ${name}`;
export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
/** Keeps a word such as "HTTP" as it is. */
export const uncapitalised = (text: string): string =>
  text.replace(/^[A-Z](?=[a-z ])/, (letter) => letter.toLowerCase());
