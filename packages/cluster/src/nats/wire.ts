// What nodes say to each other: JSON objects, each with the version under `v`. A field may be added, but never changed.
import type { Properties } from 'mortise/runtime';
import { escapeToken } from './escape.js';

const WIRE_VERSION = 1;

/** One run of one process. */
export interface Address {
  readonly id: string;
  readonly name: string;
}

export interface Heartbeat extends Address {
  /** That of its catalogue. */
  readonly revision: number;
  /** Its own `nodeTimeout`. */
  readonly timeout: number;
  /** With `hello` it asks everyone for a heartbeat. */
  readonly state: 'hello' | 'alive' | 'goodbye';
}

export interface CatalogueRequest {
  /** The asker has the changes up to this revision. */
  readonly since: number;
  /** The revision at which it began to read from the start, once that is known. */
  readonly base: number;
}

export interface Offer {
  readonly service: string;
  readonly methods: readonly string[];
  readonly properties: Properties;
}

/** With no offer, the service is withdrawn. */
export interface Change {
  readonly number: number;
  readonly offer?: Offer;
}

export interface CataloguePage {
  /** The changes that were asked for are forgotten, so these are from the start. */
  readonly restart: boolean;
  readonly changes: readonly Change[];
  readonly upTo: number;
  readonly revision: number;
}

/** The node `id` no longer uses anything that was withdrawn up to this revision. */
export interface Release {
  readonly id: string;
  readonly revision: number;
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

export class Subjects {
  readonly heartbeats: string;
  private readonly prefix: string;

  constructor(cluster: string) {
    this.prefix = `mortise.${escapeToken(cluster)}`;
    this.heartbeats = `${this.prefix}.nodes`;
  }

  of({ name, id }: Address, topic: 'catalogue' | 'release' | 'call.*'): string {
    return `${this.prefix}.node.${escapeToken(name)}.${escapeToken(id)}.${topic}`;
  }

  /** The service is in the subject so that NATS can say who may call it. */
  call(node: Address, service: string): string {
    return this.of(node, 'call.*').slice(0, -1) + escapeToken(service);
  }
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
