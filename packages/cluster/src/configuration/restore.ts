// Tells one bucket from another of its name, and fills one that was lost or set back.
import { randomUUID } from 'node:crypto';
import type { KV, KvEntry } from '@nats-io/kv';
import {
  type Entry,
  IDENTITY_KEY,
  isLater,
  keyOf,
  readEntry,
  readIdentity,
  type Written,
  writeIdentity,
  writeValues,
} from './format.js';

/** What a restored value takes beyond an update: when it was written, and the header that makes the write conditional. */
export const RESTORE_BYTES = 128;

/** A replicated bucket gives the second code while the write that won is still on its way. */
const WRONG_LAST_SEQUENCE = [10071, 10164];

/** Returns false if the key no longer has that revision. */
async function putIfUnchanged(kv: KV, key: string, data: Uint8Array, previousSeq = 0): Promise<boolean> {
  try {
    await kv.put(key, data, { previousSeq });
    return true;
  } catch (error) {
    if (!WRONG_LAST_SEQUENCE.includes((error as { code: number }).code)) throw error;
    return false;
  }
}

/** Of nodes that find a new bucket at once, the first gives it its identity. One that is `outdated` is replaced. */
export async function identify(kv: KV, outdated?: string): Promise<string> {
  let entry = await kv.get(IDENTITY_KEY);
  while (entry?.operation !== 'PUT' || readIdentity(entry) === outdated) {
    await putIfUnchanged(kv, IDENTITY_KEY, writeIdentity(randomUUID()), entry?.revision);
    entry = await kv.get(IDENTITY_KEY);
  }
  return readIdentity(entry);
}

/** Stores what a node knows of a pid, unless the bucket has something as late. Returns false if it is too large. */
export async function restore(
  kv: KV,
  pid: string,
  { values, written }: Entry,
  largestMessage: number,
): Promise<boolean> {
  const key = keyOf(pid);
  const plain = writeValues(values);
  for (;;) {
    const present = await kv.get(key);
    if (present && !isOlder(present, written)) return true;
    if (plain.length > largestMessage) return false;
    // Values from before room was left for this can only go in as an update.
    if (plain.length + RESTORE_BYTES > largestMessage) return (await kv.put(key, plain)) > 0;
    if (await putIfUnchanged(kv, key, writeValues(values, written), present?.revision)) return true;
  }
}

/** An entry that this version cannot read is left alone. */
function isOlder(entry: KvEntry, written: Written): boolean {
  try {
    return isLater(written, readEntry(entry).written);
  } catch {
    return false;
  }
}
