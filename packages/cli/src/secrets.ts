// The secrets of every runtime in this process, also one that a program has made with its own copy of the package.
import { messageOf, type Redactor } from '#runtime';

/** An error is often printed after its runtime has been disposed of, so the latest ones are kept from the collector. */
const MOST_KEPT = 16;
const kept: Redactor[] = [];
const known = new Set<WeakRef<Redactor>>();
const collected = new FinalizationRegistry<WeakRef<Redactor>>((reference) => known.delete(reference));

const redactors = (): Redactor[] => [...known].flatMap((reference) => reference.deref() ?? []);

/** From now on, each runtime reports here when it gets its first secret. */
export function followSecrets(): void {
  Reflect.set(globalThis, Symbol.for('mortise.onSecrets'), (redactor: Redactor) => {
    const reference = new WeakRef(redactor);
    known.add(reference);
    collected.register(redactor, reference);
    if (kept.push(redactor) > MOST_KEPT) kept.shift();
  });
}

/** Call it before the text is escaped, indented or cut, after which a secret would not be found. */
export const masked = (text: string): string => redactors().reduce((rest, each) => each.text(rest), text);

/** Nothing if the value has no secret. Otherwise JSON, since `inspect` escapes and cuts strings in ways of its own. */
export function maskedValue(value: unknown): string | undefined {
  if (redactors().every((each) => Object.is(each.thrown(value), value))) return undefined;
  try {
    return masked(JSON.stringify(value, (_, part) => (typeof part === 'string' ? masked(part) : part)));
  } catch {
    return masked(messageOf(value));
  }
}
