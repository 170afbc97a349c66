// Keeps the page's picture of the application up to date, and finds the server again when it has been away.
import { useEffect, useRef, useState, useSyncExternalStore } from 'react';
import { type EventBatch, type LoggedEvent, NO_PAGE, type State } from '../../src/protocol.js';
import { Refused, request, requestJson } from './api.js';
import { System } from './system.js';

export type Connection = 'connecting' | 'live' | 'lost' | 'refused' | 'no page';

export interface Log {
  /** Newest first. */
  readonly events: readonly (LoggedEvent & { readonly id: number })[];
  readonly dropped: number;
}

export const MOST_LOGGED = 2000;
const RETRY_MILLISECONDS = 1000;
/** Some changes have no event, such as a new factory component without configurations. */
const POLL_MILLISECONDS = 3000;
/** The server sends something every 15 seconds. */
const SILENCE_MILLISECONDS = 45_000;

class Cell<T> {
  private readonly listeners = new Set<() => void>();

  constructor(private value: T) {}

  readonly get = (): T => this.value;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  set(value: T): void {
    this.value = value;
    for (const listener of this.listeners) listener();
  }
}

const connection = new Cell<Connection>('connecting');
const system = new Cell<System | undefined>(undefined);
const log = new Cell<Log>({ events: [], dropped: 0 });
/** Counts the refreshes that followed a change, even one that the state does not show. */
const changes = new Cell(0);

const useCell = <T>(cell: Cell<T>): T => useSyncExternalStore(cell.subscribe, cell.get);
export const useConnection = (): Connection => useCell(connection);
export const useSystem = (): System | undefined => useCell(system);
export const currentSystem: () => System | undefined = system.get;
export const useLog = (): Log => useCell(log);
export const clearLog = (): void => log.set({ events: [], dropped: 0 });

const sleep = (milliseconds: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, milliseconds));

let hasChanged = false;
let wake: (() => void) | undefined;
let logged = 0;

export function refresh(): void {
  hasChanged = true;
  wake?.();
}

let awaitingState: (() => void)[] = [];

/** Resolves when the picture is one that was asked for after this call. */
export function refreshed(): Promise<void> {
  return new Promise((resolve) => {
    awaitingState.push(resolve);
    refresh();
  });
}

/** One request at a time, with rests in proportion to its cost, so that neither side is kept busy. */
async function followState(): Promise<never> {
  let tag = '';
  for (;;) {
    const started = performance.now();
    if (connection.get() === 'live' && (!document.hidden || !system.get())) {
      const wasChange = hasChanged;
      const answered = [...awaitingState];
      hasChanged = false;
      try {
        const response = await request('state', { query: { brief: 'true' }, headers: { 'if-none-match': tag } });
        if (response.ok) system.set(new System((await response.json()) as State));
        tag = response.headers.get('etag') ?? '';
        if (wasChange || response.ok) changes.set(changes.get() + 1);
        awaitingState = awaitingState.slice(answered.length);
        for (const resolve of answered) resolve();
      } catch {
        // The event stream tells of a lost server, and the next round tries again.
      }
    }
    const cost = performance.now() - started;
    await sleep(Math.min(2000, 100 + 2 * cost));
    if (hasChanged && !document.hidden && connection.get() === 'live') continue;
    await new Promise<void>((resolve) => {
      wake = resolve;
      setTimeout(resolve, POLL_MILLISECONDS + Math.min(10_000, 20 * cost));
    });
  }
}

function record({ events, dropped }: EventBatch): void {
  if (events.length + dropped === 0) return;
  const added = events.map((event) => ({ ...event, id: logged++ })).reverse();
  log.set({ events: [...added, ...log.get().events].slice(0, MOST_LOGGED), dropped: log.get().dropped + dropped });
  refresh();
}

async function readEvents(): Promise<void> {
  const silence = new AbortController();
  const { body } = await request('events', { signal: silence.signal });
  const reader = (body as ReadableStream<BufferSource>).pipeThrough(new TextDecoderStream()).getReader();
  connection.set('live');
  refresh();
  for (let text = ''; ; ) {
    const timer = setTimeout(() => silence.abort(), SILENCE_MILLISECONDS);
    const { done, value } = await reader.read().finally(() => clearTimeout(timer));
    if (done) return;
    const messages = (text + value).split('\n\n');
    text = messages.pop() ?? '';
    for (const message of messages) record(JSON.parse(message.slice('data: '.length)));
  }
}

async function followEvents(): Promise<never> {
  for (;;) {
    const error = await readEvents().catch((thrown: unknown) => thrown);
    const { status, message } = error instanceof Refused ? error : { status: 0, message: '' };
    connection.set(status === 401 ? 'refused' : message === NO_PAGE ? 'no page' : 'lost');
    await sleep(RETRY_MILLISECONDS);
  }
}

export function connect(): void {
  document.addEventListener('visibilitychange', refresh);
  void followEvents();
  void followState();
}

interface Answered<T> {
  readonly answer?: T;
  readonly error?: string;
}

/** The answer to a GET, asked again after each change in the application. Until it comes, the one before it is given. */
export function useLatest<T>(path: string, query: Record<string, string>): Answered<T> & { isCurrent: boolean } {
  const count = useCell(changes);
  const asked = JSON.stringify(query);
  const turns = useRef(0);
  const [result, setResult] = useState<Answered<T> & { asked: string; turn: number }>();
  useEffect(() => {
    const turn = ++turns.current;
    const keep = (outcome: Answered<T>): void =>
      setResult((old) =>
        old && old.turn > turn ? old : { ...(old?.asked === asked && old), asked, turn, ...outcome },
      );
    requestJson<T>(path, { query: JSON.parse(asked) }).then(
      (answer) => keep({ answer, error: undefined }),
      (error: Error) => keep({ error: error.message }),
    );
  }, [path, asked, count]);
  return { ...result, isCurrent: result?.asked === asked };
}

/** The same for one parameter, and never the answer for another value. */
export function useAnswer<T>(path: string, parameter: string, value: string): Answered<T> {
  const latest = useLatest<T>(path, { [parameter]: value });
  return latest.isCurrent ? latest : {};
}
