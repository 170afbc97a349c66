// The two ways to hide a secret: by its value in text, and by its key in JSON. The shell and the console use them too.
import { isPlainObject } from '../properties.js';

export const MASK = '[secret]';
/** A shorter secret counts only where it stands alone, or no message could be read. */
const PREFIX_LENGTH = 4;
const SHORT = -1;

const prefixHash = (text: string, at: number): number =>
  ((text.charCodeAt(at) << 21) ^
    (text.charCodeAt(at + 1) << 14) ^
    (text.charCodeAt(at + 2) << 7) ^
    text.charCodeAt(at + 3)) &
  0x3fffffff;

function count<K>(counts: Map<K, number>, key: K, change: number): void {
  const total = (counts.get(key) ?? 0) + change;
  if (total > 0) counts.set(key, total);
  else counts.delete(key);
}

function formsOf(secret: string): Set<string> {
  const forms = new Set([secret, JSON.stringify(secret).slice(1, -1)]);
  // No URL holds half of a surrogate pair.
  return /\p{Surrogate}/u.test(secret) ? forms : forms.add(encodeURIComponent(secret));
}

/** Masks secrets in text, at a cost that follows the length of the text and not the number of secrets. */
export class TextMasker {
  private readonly forms = new Map<string, number>();
  /** The lengths of the forms, by how they begin. */
  private readonly lengths = new Map<number, Map<number, number>>();

  constructor(secrets: Iterable<string> = []) {
    for (const secret of secrets) this.add(secret);
  }

  get isEmpty(): boolean {
    return this.forms.size === 0;
  }

  /** A secret is masked until it has been removed as often as it was added. */
  add(secret: string): void {
    this.change(secret, 1);
  }

  remove(secret: string): void {
    this.change(secret, -1);
  }

  mask(text: string): string {
    if (this.isEmpty) return text;
    const short = this.lengths.get(SHORT);
    let masked = '';
    let end = 0;
    for (let from = 0; from < text.length; from++) {
      const to =
        this.endOfSecret(text, from, this.lengths.get(prefixHash(text, from))) || this.endOfSecret(text, from, short);
      // A text may be masked twice, and a secret may well be "secret".
      if (to === 0 || (text.substring(to - MASK.length, from + MASK.length).includes(MASK) && to - from <= MASK.length))
        continue;
      if (from >= end) masked += text.slice(end, from) + MASK;
      end = Math.max(end, to);
    }
    return masked + text.slice(end);
  }

  /** Of the longest one that begins at `from`, or 0. */
  private endOfSecret(text: string, from: number, lengths: Map<number, number> | undefined): number {
    if (!lengths) return 0;
    let end = 0;
    for (const length of lengths.keys()) {
      const to = from + length;
      if (to <= end || to > text.length || !this.forms.has(text.slice(from, to))) continue;
      if (length >= PREFIX_LENGTH || !/\w/.test(text.charAt(from - 1) + text.charAt(to))) end = to;
    }
    return end;
  }

  private change(secret: string, change: number): void {
    for (const form of formsOf(secret)) {
      const hash = form.length < PREFIX_LENGTH ? SHORT : prefixHash(form, 0);
      const lengths = this.lengths.get(hash) ?? new Map<number, number>();
      count(this.forms, form, change);
      count(lengths, form.length, change);
      if (lengths.size > 0) this.lengths.set(hash, lengths);
      else this.lengths.delete(hash);
    }
  }
}

/** A copy of JSON, with `replacement` under each key that is secret, at any depth. */
export function maskKeys(
  json: unknown,
  isSecret: (key: string, value: unknown) => boolean,
  replacement: unknown = MASK,
  maskText: (text: string) => string = String,
): unknown {
  const copy = (value: unknown): unknown => {
    if (typeof value === 'string') return maskText(value);
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map(copy);
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [key, isSecret(key, item) ? replacement : copy(item)]),
    );
  };
  return copy(json);
}

/** The strings and numbers under secret keys. A schema's result may refer to itself, so nothing is visited twice. */
export function textsUnder(values: unknown, isSecret: (key: string) => boolean): string[] {
  const [open, secret] = [new Set([values]), new Set<unknown>()];
  for (const value of open)
    for (const [key, item] of entriesOf(value)) (!Array.isArray(value) && isSecret(key) ? secret : open).add(item);
  for (const value of secret) for (const [, item] of entriesOf(value)) secret.add(item);
  return [...secret].filter((each) => typeof each === 'number' || (typeof each === 'string' && each)).map(String);
}

const entriesOf = (value: unknown): [string, unknown][] =>
  Array.isArray(value) || isPlainObject(value) ? Object.entries(value) : [];
