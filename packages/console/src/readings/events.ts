import type { Runtime, RuntimeEvent } from 'mortise/runtime';
import { followRefusals, type ReplacementRecord, refusalsIn, replacementLogOf } from '#runtime';
import type { EventBatch, LoggedEvent } from '../protocol.js';

export type Entry = Omit<LoggedEvent, 'time'>;

export const BATCH_MILLISECONDS = 100;
/** In one batch. Errors and warnings have as many places again, so that a burst does not hide them. */
const MOST_EVENTS = 200;
const MOST_DETAIL_LENGTH = 2000;

function entryOf(event: RuntimeEvent): Entry {
  const { kind } = event;
  switch (kind) {
    case 'state':
      return { kind, name: event.name, detail: event.state };
    case 'removed':
      return { kind, name: event.name, detail: 'removed' };
    case 'error':
      return { kind, name: event.name, detail: event.error.message };
    case 'warning':
      return { kind, name: event.name, detail: event.message };
    case 'service':
      return { kind, name: [event.properties.objectClass].flat().join(', '), detail: event.change };
    case 'configuration':
      return { kind, name: event.pid, detail: event.change };
  }
}

/** Tells of each refusal that is new, and of each that is over. */
function followNewRefusals(runtime: Runtime, tell: (entry: Entry) => void): () => void {
  const look = (): Map<string, string> => new Map(refusalsIn(runtime).map(({ pid, message }) => [message, pid]));
  let known = look();
  return followRefusals(runtime, () => {
    const before = known;
    known = look();
    for (const [message, pid] of known) if (!before.has(message)) tell({ kind: 'refusal', name: pid, detail: message });
    const still = new Set(known.values());
    for (const pid of new Set(before.values()))
      if (!still.has(pid)) tell({ kind: 'configuration', name: pid, detail: 'no longer refused' });
  });
}

/** Returns a function that stops listening. */
export function followEvents(runtime: Runtime, tell: (entry: Entry) => void): () => void {
  const { listeners } = replacementLogOf(runtime);
  const onReplacement = ({ components, outcome, why = [outcome] }: ReplacementRecord): void =>
    tell({ kind: 'replacement', name: components.join(', '), detail: why.join('\n') });
  listeners.add(onReplacement);
  const stops = [
    runtime.subscribe((event) => tell(entryOf(event))),
    followNewRefusals(runtime, tell),
    () => listeners.delete(onReplacement),
  ];
  return () => {
    for (const stop of stops) stop();
  };
}

/** The events that have not been sent yet. */
export class Backlog {
  private events: LoggedEvent[] = [];
  private alarms = 0;
  private dropped = 0;

  add({ kind, name, detail }: Entry, time = Date.now()): void {
    const isAlarm = kind === 'error' || kind === 'warning' || kind === 'refusal' || kind === 'replacement';
    if ((isAlarm ? this.alarms++ : this.events.length) >= MOST_EVENTS) this.dropped++;
    else this.events.push({ time, kind, name, detail: detail.slice(0, MOST_DETAIL_LENGTH) });
  }

  merge({ events, dropped }: EventBatch): void {
    for (const event of events) this.add(event, event.time);
    this.dropped += dropped;
  }

  take(): EventBatch {
    const { events, dropped } = this;
    this.events = [];
    this.alarms = this.dropped = 0;
    return { events, dropped };
  }
}
