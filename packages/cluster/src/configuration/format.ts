// What is in the bucket: JSON objects, each with the version under `v`. A field may be added, but never changed.
//
//   bucket        { "v": 1, "id": "…" }       tells this bucket from one that is made later under its name
//   pid.<pid>     { "v": 1, "values": {…} }   with null for a deleted configuration, and `written` if it was restored
import type { KvEntry } from '@nats-io/kv';
import { decode, isObject } from '../calls/messages.js';
import { escapeToken, unescapeToken } from '../nats/escape.js';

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
export const writeValues = (values: object | undefined, written?: Written): Uint8Array =>
  write({ values: values ?? null, written });

/** The server's time in milliseconds, and the revision, with which some values were first stored. */
export type Written = readonly [time: number, revision: number];

export const isLater = (a: Written, b: Written): boolean => (a[0] - b[0] || a[1] - b[1]) > 0;

export function readEntry({ operation, value, created, revision }: KvEntry): Entry {
  const stored: Written = [created.getTime(), revision];
  if (operation !== 'PUT') return { revision, values: undefined, written: stored };
  const fits = ({ values, written = stored }: { values?: unknown; written?: unknown }): boolean =>
    (values === null || isObject(values)) && Array.isArray(written) && [written[0], written[1]].every(Number.isFinite);
  const { values, written = stored } = decode<{ values: object | null; written?: Written }>(
    value,
    fits,
    BUCKET_VERSION,
  );
  return { revision, values: values ?? undefined, written };
}

export interface Entry {
  /** 0 while the bucket does not have it. */
  revision: number;
  readonly values: object | undefined;
  written: Written;
}
