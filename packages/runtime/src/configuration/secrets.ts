// Finds the values of secrets in text and in errors, and masks them.
import type { Redactor } from '../core/reporter.js';
import { causeChainOf, MortiseError, messageOf, partsOf } from '../support/errors.js';
import { TextMasker } from './masking.js';

/** Secrets that were replaced are still masked, since an old object may still have them. */
const MOST_FORMER = 1000;
const MOST_SEARCHED = 10_000;
/** The `mortise` command listens here, to mask what it prints of a program's errors. */
const ON_SECRETS = Symbol.for('mortise.onSecrets');
/** These keep their items out of their own properties. */
const COLLECTION = /^\[object (Map|Set|Headers|URLSearchParams|FormData)\]$/;

/** All the text that printing a thrown value could show, or `undefined` if it is too large or cannot be read. */
function textsIn(thrown: unknown): string | undefined {
  const reached = new Set([thrown]);
  let text = '';
  try {
    for (const value of reached) {
      if (reached.size > MOST_SEARCHED) return undefined;
      if (typeof value === 'string' || typeof value === 'number') text += `${value}\n`;
      else if (typeof value === 'object' && value !== null && !ArrayBuffer.isView(value))
        for (const part of innerValuesOf(value)) reached.add(part);
    }
  } catch {
    return undefined;
  }
  return text + messageOf(thrown);
}

function* innerValuesOf(object: object): Generator<unknown> {
  for (const { value } of Object.values(Object.getOwnPropertyDescriptors(object))) yield value;
  if (COLLECTION.test(Object.prototype.toString.call(object))) yield* object as Iterable<unknown>;
  if (object instanceof URL) yield object.href;
  // Under Jest, an error that Node made is of another realm.
  if (object instanceof Error || Object.prototype.toString.call(object) === '[object Error]')
    yield* [(object as Error).message, (object as Error).stack];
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
  private readonly masker = new TextMasker();
  private readonly former = new Set<string>();

  /** The secret is masked until it is released, and for a while after. */
  hold(secret: string): void {
    if (this.masker.isEmpty) Reflect.get(globalThis, ON_SECRETS)?.(this);
    this.masker.add(secret);
  }

  release(secret: string): void {
    if (this.former.delete(secret)) this.masker.remove(secret);
    this.former.add(secret);
    if (this.former.size <= MOST_FORMER) return;
    const [oldest] = this.former;
    this.former.delete(oldest as string);
    this.masker.remove(oldest as string);
  }

  text(text: string): string {
    return this.masker.mask(text);
  }

  thrown(thrown: unknown): unknown {
    if (this.masker.isEmpty) return thrown;
    const shown = textsIn(thrown);
    if (shown !== undefined && this.text(shown) === shown) return thrown;
    return [thrown, ...causeChainOf(thrown)]
      .map((link) => this.maskedCopyOf(link))
      .reduceRight((cause, copy) =>
        Object.defineProperty(copy, 'cause', { value: cause, writable: true, configurable: true }),
      );
  }

  private maskedCopyOf(thrown: unknown): Error {
    const { what, fix } = partsOf(thrown);
    const copy: Error =
      fix || thrown instanceof MortiseError
        ? new MortiseError((thrown as MortiseError).code, { what: this.text(what), fix: fix && this.text(fix) })
        : new Error(this.text(what));
    copy.name = this.text(textOf(thrown, 'name') ?? copy.name);
    copy.stack = this.text(textOf(thrown, 'stack') ?? `${copy.name}: ${copy.message}`);
    return copy;
  }
}
