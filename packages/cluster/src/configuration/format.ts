// What is in the bucket: JSON objects, each with the version under `v`. A field may be added, but never changed.
//
//   bucket        { "v": 1, "id": "…" }       tells this bucket from one that is made later under its name
//   pid.<pid>     { "v": 1, "values": {…} }   with null for a deleted configuration
import type { KvEntry } from '@nats-io/kv';
import { escapeToken, unescapeToken } from '../nats/escape.js';
import { decode, isObject } from '../nats/wire.js';

const BUCKET_VERSION = 1;
const PREFIX = 'pid.';

export const IDENTITY_KEY = 'bucket';

export const bucketNameOf = (cluster: string): string => `mortise-${escapeToken(cluster)}`;

export const keyOf = (pid: string): string => PREFIX + escapeToken(pid);

export const pidOf = (key: string): string | undefined =>
  key.startsWith(PREFIX) ? unescapeToken(key.slice(PREFIX.length)) : undefined;

const write = (fields: object): Uint8Array => Buffer.from(JSON.stringify({ v: BUCKET_VERSION, ...fields }));

export const writeIdentity = (id: string): Uint8Array => write({ id });

export const readIdentity = ({ value }: KvEntry): string =>
  decode<{ id: string }>(value, ({ id }) => typeof id === 'string', BUCKET_VERSION).id;

/** A deletion is written as a value, because only then does the client say which revision it got. */
export const writeValues = (values: object | undefined): Uint8Array => write({ values: values ?? null });

export function readValues({ operation, value }: KvEntry): object | undefined {
  if (operation !== 'PUT') return undefined;
  const fits = ({ values }: { values?: unknown }): boolean => values === null || isObject(values);
  return decode<{ values: object | null }>(value, fits, BUCKET_VERSION).values ?? undefined;
}
