// Adapts sources that users write to the runtime's own contracts.

import type { Supply } from '../core/candidate.js';
import { Candidate, Share } from '../core/candidate.js';
import type { Connection, MatchSink, MissingReason, SlotSink, Targets } from '../core/contracts.js';
import type { Reporter } from '../core/reporter.js';
import type { Scheduler } from '../core/scheduler.js';
import type { Consumer, Item, Opened, Sink, Source } from '../model/source.js';
import { type Properties, readProperties } from '../properties.js';
import { checkFunction, type MortiseError, messageOf } from '../support/errors.js';

interface Services {
  readonly scheduler: Scheduler;
  readonly reporter: Reporter;
}

export const nameOfSource = (source: Source<unknown>): string => source.name ?? 'a custom source';

class ItemCandidate extends Candidate implements Supply {
  readonly value = undefined;
  readonly scope = 'prototype';
  readonly name: string;
  properties: Properties;

  constructor(
    private readonly feed: CustomConnection,
    private readonly item: Item<unknown>,
    /** Lasts across swaps. */
    private readonly place: { readonly age: number },
  ) {
    super();
    this.supply = this;
    checkFunction('The "acquire" of an item', item?.acquire);
    this.name = item.name ?? String(place.age);
    this.properties = readProperties(item.properties, `an item of ${nameOfSource(feed.source)}`);
  }

  override get identity(): { readonly age: number } {
    return this.place;
  }
  override get age(): number {
    return this.place.age;
  }
  override get author(): string {
    return nameOfSource(this.feed.source);
  }

  share({ name }: Consumer): Share {
    const consumer = { name };
    const value = this.item.acquire(consumer);
    return new Share(value, () => this.feed.guard(() => this.item.release?.(consumer, value)));
  }
}

export class CustomConnection implements Connection {
  private readonly candidates = new Map<Item<unknown>, ItemCandidate>();
  private readonly arrivals = new Set<object>();
  private opened: Opened | undefined;
  private closed = false;
  private count = 0;

  constructor(
    private readonly services: Services,
    readonly source: Source<unknown>,
    private readonly sink: MatchSink,
    private readonly consumer: Consumer,
  ) {
    try {
      this.opened = source.open(this.publicSink(), { name: consumer.name });
    } catch (thrown) {
      sink.fail(thrown);
    }
  }

  get isExpecting(): boolean {
    return this.arrivals.size > 0;
  }

  explain(): MissingReason {
    const { scheduler, reporter } = this.services;
    // Explanations are asked for outside any change, where the report of an error would be left in the queue.
    const { reason, fix } = scheduler.run(() => this.guard(() => this.opened?.explain?.())) ?? {};
    const mask = (text: unknown): string | undefined =>
      typeof text === 'string' ? reporter.redactor.text(text) : undefined;
    return { reason: mask(reason) ?? `There is nothing from ${nameOfSource(this.source)}.`, fix: mask(fix) };
  }

  close(): void {
    this.closed = true;
    for (const arrival of this.arrivals) this.services.scheduler.setExpected(arrival, false);
    this.guard(() => this.opened?.close());
  }

  guard<T>(call: () => T): T | undefined {
    try {
      return call();
    } catch (thrown) {
      const { services, consumer, source } = this;
      services.reporter.failure(consumer, `For ${consumer.name}, ${nameOfSource(source)} threw`, thrown);
      return undefined;
    }
  }

  private publicSink(): Sink<unknown> {
    const { scheduler } = this.services;
    const report = (change: () => void): void => void (this.closed || scheduler.run(change));
    return {
      batch: scheduler.batch,
      add: (item) => report(() => this.candidates.has(item) || this.replace(undefined, item)),
      remove: (item) => report(() => this.replace(item, undefined)),
      swap: (from, to) => report(() => this.replace(from, to)),
      change: (item) => report(() => this.change(item)),
      fail: (error) => report(() => this.sink.fail(error)),
      expect: (promise) =>
        report(() => {
          const arrival = {};
          const arrived = (): void => {
            this.arrivals.delete(arrival);
            scheduler.run(() => scheduler.setExpected(arrival, false));
          };
          this.arrivals.add(arrival);
          scheduler.setExpected(arrival, true);
          // A turn later, so that the source's own handler has reported by then.
          Promise.resolve(promise)
            .catch(() => {})
            .then(arrived);
        }),
    };
  }

  private replace(from: Item<unknown> | undefined, to: Item<unknown> | undefined): void {
    const before = from && this.candidates.get(from);
    if (!before && !to) return;
    const place = before?.identity ?? { age: ++this.count };
    const candidate = to && new ItemCandidate(this, to, place);
    if (from) this.candidates.delete(from);
    if (to && candidate) this.candidates.set(to, candidate);
    this.sink.update(place, candidate);
  }

  private change(item: Item<unknown>): void {
    const candidate = this.candidates.get(item);
    if (!candidate) return;
    candidate.properties = Object.freeze({ ...readProperties(item.properties, candidate.name) });
    this.sink.update(candidate.identity, candidate, true);
  }
}

/** Gives a definition a slot for each item of a source. */
export function openCustomTargets(services: Services, source: Source<unknown>, slots: SlotSink): Targets {
  const groups = new Map<object, { candidate: Candidate | undefined; readonly sinks: Set<MatchSink> }>();
  const subject = { name: slots.definition.name, deployment: slots };
  const update = (identity: object, candidate: Candidate | undefined, modified?: boolean): void => {
    const known = groups.get(identity);
    const group = known ?? { candidate, sinks: new Set<MatchSink>() };
    group.candidate = candidate;
    for (const sink of group.sinks) sink.update(identity, candidate, modified);
    if (!candidate) {
      groups.delete(identity);
      slots.remove(identity);
    } else if (!known) {
      groups.set(identity, group);
      const open = (sink: MatchSink): Connection => {
        group.sinks.add(sink);
        sink.update(identity, group.candidate);
        return { close: () => void group.sinks.delete(sink), explain: () => ({ reason: 'Its target has gone.' }) };
      };
      slots.add(identity, { name: candidate.name, open });
    }
  };
  let failure: MissingReason | undefined;
  let error: MortiseError | undefined;
  const fail = (thrown: unknown): void => {
    error = services.reporter.failure(subject, `The source of the targets of ${subject.name} failed`, thrown);
    const fix = 'Remove the cause, and add the component anew.';
    failure = { reason: `Its source failed: ${messageOf(error.cause)}`, fix };
  };
  const connection = new CustomConnection(services, source, { update, fail }, subject);
  return {
    close: () => connection.close(),
    explain: () => failure ?? connection.explain(),
    get isExpecting() {
      return connection.isExpecting;
    },
    get error() {
      return error;
    },
    get hasFailed() {
      return failure !== undefined;
    },
  };
}
