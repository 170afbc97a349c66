// Finds the values of secrets in text and in errors, and masks them.
import type { Redactor } from '../core/reporter.js';
import { messageOf } from '../support/errors.js';

const MASK = '[secret]';
/** Secrets that were replaced are still masked, since an old object may still have them. */
const MOST_FORMER = 1000;
const MOST_SEARCHED = 10_000;
/** These keep their items out of their own properties. */
const COLLECTION = /^\[object (Map|Set|Headers|URLSearchParams|FormData)\]$/;

export function mask(text: string, secrets: readonly string[]): string {
  const forms = secrets.flatMap((secret) => [secret, JSON.stringify(secret).slice(1, -1), encodeLoosely(secret)]);
  const spans = [...new Set(forms)].flatMap((form) => spansOf(form, text)).sort((a, b) => a.from - b.from);
  let masked = '';
  let end = 0;
  for (const { from, to } of spans) {
    if (from >= end) masked += text.slice(end, from) + MASK;
    end = Math.max(end, to);
  }
  return masked + text.slice(end);
}

/** A very short secret counts only where it stands alone, or no message could be read. */
function spansOf(secret: string, text: string): { from: number; to: number }[] {
  const spans = [];
  for (let from = text.indexOf(secret); from >= 0; from = text.indexOf(secret, from + secret.length)) {
    const to = from + secret.length;
    if (secret.length >= 4 || !/\w/.test(text.charAt(from - 1) + text.charAt(to))) spans.push({ from, to });
  }
  return spans;
}

function encodeLoosely(text: string): string {
  try {
    return encodeURIComponent(text);
  } catch {
    return text; // It has half of a surrogate pair, so no URL holds it.
  }
}

/** All the text that printing a thrown value could show, or `undefined` if it is too large or cannot be read. */
function textsIn(thrown: unknown): string | undefined {
  const reached = new Set([thrown]);
  let text = '';
  try {
    for (const value of reached) {
      if (reached.size > MOST_SEARCHED) return undefined;
      if (typeof value === 'string' || typeof value === 'number') text += `${value}\n`;
      else if (typeof value === 'object' && value !== null && !ArrayBuffer.isView(value))
        for (const part of partsOf(value)) reached.add(part);
    }
  } catch {
    return undefined;
  }
  return text + messageOf(thrown);
}

function* partsOf(object: object): Generator<unknown> {
  for (const { value } of Object.values(Object.getOwnPropertyDescriptors(object))) yield value;
  if (COLLECTION.test(Object.prototype.toString.call(object))) yield* object as Iterable<unknown>;
  if (object instanceof URL) yield object.href;
  if (object instanceof Error) yield* [object.message, object.stack];
}

function textOf(thrown: unknown, key: 'name' | 'stack'): string | undefined {
  try {
    const value = (thrown as Error)[key];
    return typeof value === 'string' ? value : undefined;
  } catch {
    return undefined;
  }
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
    if (secrets.length === 0) return thrown;
    const shown = textsIn(thrown);
    if (shown !== undefined && mask(shown, secrets) === shown) return thrown;
    const copy = new Error(mask(messageOf(thrown), secrets));
    copy.name = mask(textOf(thrown, 'name') ?? copy.name, secrets);
    copy.stack = mask(textOf(thrown, 'stack') ?? `${copy.name}: ${copy.message}`, secrets);
    return copy;
  }

  private all(): string[] {
    return [...this.former, ...[...this.sources].flatMap((source) => [...source()])];
  }
}
