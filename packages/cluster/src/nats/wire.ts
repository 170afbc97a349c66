// What nodes say to each other besides calls, and on which subjects. A field may be added, but never changed.
import type { Change } from '../calls/messages.js';
import { escapeToken } from './escape.js';

/** One run of one process. */
export interface Address {
  readonly id: string;
  readonly name: string;
}

/** Where a node runs, for people who must tell two of one name apart. Older nodes do not say. */
export interface Place {
  readonly host?: string;
  readonly pid?: number;
}

export interface Heartbeat extends Address, Place {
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
