// Offers, calls and answers: JSON objects, each with the version under `v`. A field may be added, but never changed.
import type { Properties } from 'mortise/runtime';

const WIRE_VERSION = 1;

export interface Offer {
  readonly service: string;
  readonly methods: readonly string[];
  readonly properties: Properties;
  /** The keys whose values cannot be properties, such as a secret tenant. `same` must not take them for none. */
  readonly withheld?: readonly string[];
}

/** With no offer, the service is withdrawn. */
export interface Change {
  readonly number: number;
  readonly offer?: Offer;
}

export interface Call {
  readonly number: number;
  readonly method: string;
  readonly values: unknown[];
  /** The positions of arguments that are `undefined`, which JSON cannot say. */
  readonly absent?: readonly number[];
}

export const REFUSALS = ['unavailable', 'invalid-argument', 'invalid-result'] as const;

export interface Answer {
  readonly value?: unknown;
  /** What the method threw. */
  readonly error?: { readonly name: string; readonly message: string; readonly code?: string | number };
  /** What the node itself has to say. */
  readonly refusal?: { readonly code: (typeof REFUSALS)[number]; readonly message: string };
}

/** A message that cannot be used. Its text ends the sentence "The message …". */
export class Malformed extends Error {}

/** What has arrived, before its fields are checked. */
export type Unchecked<T> = { readonly [K in keyof T]?: unknown };

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const isCount = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0;

export const encode = (message: object): Uint8Array => Buffer.from(JSON.stringify({ v: WIRE_VERSION, ...message }));

/** The parser's own message would quote the data, which may be secret. */
function parseObject(data: Uint8Array): Record<string, unknown> {
  let parsed: unknown;
  try {
    parsed = JSON.parse(Buffer.from(data.buffer, data.byteOffset, data.length).toString());
  } catch {
    throw new Malformed('is not JSON');
  }
  if (isObject(parsed)) return parsed;
  throw new Malformed('is not a JSON object');
}

export function decode<T>(data: Uint8Array, fits: (message: Unchecked<T>) => boolean, version = WIRE_VERSION): T {
  const message = parseObject(data);
  if (message.v !== version)
    throw new Malformed(
      isCount(message.v) ? `has version ${message.v}, but this node knows version ${version}` : 'has no version',
    );
  if (!fits(message as Unchecked<T>)) throw new Malformed('lacks a field, or has one of the wrong type');
  return message as T;
}
