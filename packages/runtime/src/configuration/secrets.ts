import type { Redactor } from '../core/reporter.js';
import { messageOf } from '../support/errors.js';
import { plainName, shapeOf } from './shape.js';
import type { Reader } from './validate.js';

const MASK = '[secret]';
/** Secrets that were replaced are still masked, since an old object may still have them. */
const MOST_FORMER = 1000;

export const secretPathsOf = ({ schema, secret = [] }: Reader): readonly string[] => [
  ...secret,
  ...(schema ? shapeOf(schema).secrets : []),
];

export const isSecretKey = (key: string, paths: readonly string[]): boolean =>
  key.startsWith('.') || paths.some((path) => path === '' || plainName(path) === plainName(key));

/** A copy with each secret replaced. A key counts at any depth and in any spelling, since masking too much does no harm. */
export function redact(values: unknown, paths: readonly string[], replace: (secret: unknown) => unknown): unknown {
  const names = paths.map((path) => plainName(path.slice(path.lastIndexOf('.') + 1)));
  const isSecret = (key: string): boolean => key.startsWith('.') || names.some((name) => plainName(key).endsWith(name));
  const copy = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map(copy);
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [key, isSecret(key) ? replace(item) : copy(item)]),
    );
  };
  return copy(values);
}

/** The texts under secret keys. */
export function secretsIn(values: unknown, paths: readonly string[]): string[] {
  const found: string[] = [];
  const collect = (value: unknown): void => {
    if (typeof value === 'object' && value !== null) Object.values(value).forEach(collect);
    else if (typeof value === 'number' || (typeof value === 'string' && value !== '')) found.push(String(value));
  };
  redact(values, paths, collect);
  return found;
}

export function mask(text: string, secrets: Iterable<string>): string {
  const forms = [...secrets].flatMap((secret) => [secret, JSON.stringify(secret).slice(1, -1), encodeLoosely(secret)]);
  const present = [...new Set(forms)].filter((form) => text.includes(form)).sort((a, b) => b.length - a.length);
  if (present.length === 0) return text;
  // A very short secret is masked only where it stands alone, or no message could be read.
  const patterns = present.map((form) => {
    const literal = form.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
    return form.length < 4 ? `(?<!\\w)${literal}(?!\\w)` : literal;
  });
  return text.replace(new RegExp(patterns.join('|'), 'g'), MASK);
}

function encodeLoosely(text: string): string {
  try {
    return encodeURIComponent(text);
  } catch {
    return text; // It has half of a surrogate pair, so no URL holds it.
  }
}

/** All the text that printing a thrown value could show. */
function textsIn(thrown: unknown): string {
  const reached = new Set([thrown]);
  let text = '';
  for (const value of reached) {
    if (typeof value === 'string' || typeof value === 'number') text += `${value}\n`;
    else if (typeof value === 'object' && value !== null && reached.size < 10_000 && !ArrayBuffer.isView(value)) {
      for (const descriptor of Object.values(Object.getOwnPropertyDescriptors(value))) reached.add(descriptor.value);
      if (value instanceof Map || value instanceof Set) for (const item of value.values()) reached.add(item);
      if (value instanceof URL) reached.add(value.href);
    }
  }
  return text + messageOf(thrown);
}

/** Keeps secret values out of whatever the runtime reports. */
export class Secrets implements Redactor {
  private readonly former = new Set<string>();
  private readonly sources = new Set<() => Iterable<string>>();

  /** Returns a function that removes the source. */
  addSource(source: () => Iterable<string>): () => void {
    this.sources.add(source);
    return () => void this.sources.delete(source);
  }

  remember(secrets: readonly string[]): void {
    for (const secret of secrets) this.former.add(secret);
    for (const oldest of this.former) {
      if (this.former.size <= MOST_FORMER) break;
      this.former.delete(oldest);
    }
  }

  text(text: string): string {
    return mask(text, this.all());
  }

  thrown(thrown: unknown): unknown {
    const secrets = this.all();
    const shown = secrets.length > 0 ? textsIn(thrown) : '';
    if (mask(shown, secrets) === shown) return thrown;
    const { name, stack } = (thrown ?? {}) as Partial<Error>;
    const copy = new Error(mask(messageOf(thrown), secrets));
    if (typeof name === 'string') copy.name = mask(name, secrets);
    copy.stack = typeof stack === 'string' ? mask(stack, secrets) : `${copy.name}: ${copy.message}`;
    return copy;
  }

  private all(): string[] {
    return [...this.former, ...[...this.sources].flatMap((source) => [...source()])];
  }
}
