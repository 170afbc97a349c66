// What the commands share in reading their arguments.
import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import type { Bundle } from 'mortise/runtime';
import type { Framework } from '../../api.js';
import { UsageError } from '../errors.js';

/** Takes flags such as `-t` from anywhere among the words. */
export function readFlags(args: readonly string[], known: readonly string[]): { flags: Set<string>; words: string[] } {
  const { tokens } = parseArgs({ args: [...args], strict: false, tokens: true });
  // A word such as -1 is an operand, which its command judges.
  const options = tokens
    .filter((token) => token.kind === 'option')
    .filter(({ index }) => /^--?[a-z]/i.test(args[index] ?? ''));
  const unknown = options.find(({ rawName }) => !known.includes(rawName));
  if (unknown) throw new UsageError(`There is no option ${args[unknown.index]}.`);
  const taken = new Set(
    [...options, ...tokens.filter(({ kind }) => kind === 'option-terminator')].map(({ index }) => index),
  );
  return { flags: new Set(options.map(({ rawName }) => rawName)), words: args.filter((_, index) => !taken.has(index)) };
}

export function readCount(word: string | undefined, what: string): number {
  if (word !== undefined && /^\d{1,9}$/.test(word)) return Number(word);
  throw new UsageError(word === undefined ? `Give ${what}.` : `"${word}" is not ${what}: give a whole number.`);
}

export function atLeastOne(words: readonly string[], what: string): readonly string[] {
  if (words.length === 0) throw new UsageError(`Give ${what}.`);
  return words;
}

export function atMost(count: number, words: readonly string[]): readonly string[] {
  if (words.length > count) throw new UsageError('There are too many arguments.');
  return words;
}

export const findBundle = (framework: Framework, word: string): Bundle | undefined =>
  framework.bundle(/^\d+$/.test(word) ? Number(word) : word);

export function bundleNamed(framework: Framework, word: string): Bundle {
  const bundle = findBundle(framework, word);
  if (!bundle) throw new Error(`There is no bundle "${word}". "lb" lists them.`);
  return bundle;
}

/** All are looked up before any is touched. */
export const bundlesNamed = (framework: Framework, words: readonly string[]): Bundle[] => [
  ...new Set(words.map((word) => bundleNamed(framework, word))),
];

export const bundleWords = (framework: Framework): string[] => framework.bundles().map(({ name }) => name);

/** A URL stays as it is, and a path starts from where the user is. */
export const locationOf = (word: string, directory: string): string =>
  /^[a-z][a-z\d+.-]+:/i.test(word) ? word : resolve(directory, word);

/** The folders and archives whose paths could go on from what has been typed. */
export function pathWords(partial?: { typed: string; directory: string }): string[] {
  if (!partial) return [];
  const folder = partial.typed.slice(0, partial.typed.lastIndexOf('/') + 1);
  try {
    return readdirSync(resolve(partial.directory, folder), { withFileTypes: true })
      .filter((entry) => !entry.name.startsWith('.') && (!entry.isFile() || /\.(tgz|tar\.gz)$/i.test(entry.name)))
      .map((entry) => `${folder}${entry.name}${entry.isDirectory() ? '/' : ''}`);
  } catch {
    return [];
  }
}
