// The listeners on `process`, which all frameworks share. None of them changes what Node does, unless a bundle is contained.
import { type Blame, blame } from './blame.js';
import { authorsIn, callerAmong, callSites, fileOf } from './frames.js';
import { openerOf, watchOpenings } from './openings.js';
import { currentOrigin, forgetOrigins, type Origin, runAs } from './origin.js';

export interface Uncaught {
  readonly thrown: unknown;
  readonly kind: 'uncaught error' | 'unhandled rejection';
  readonly blame: Blame | undefined;
}

/** Each hears of everything, and picks out its own bundles. */
export interface ProcessListener {
  /** Gives whether the process is to go on. */
  uncaught(event: Uncaught): boolean;
  /** `caller` has called `process.exit`. */
  exit(code: number, caller: Origin | undefined): void;
}

const EXIT_FRAMES = 30;
/** Marks our listener, so that another copy of this module does not take it for the application's. */
const OBSERVER = Symbol.for('mortise.rejectionObserver');

const listeners = new Set<ProcessListener>();
let endOpenings: (() => void) | undefined;
/** With --unhandled-rejections=strict, a rejection comes as both events. */
let told: { readonly thrown: unknown } | undefined;

function tell(thrown: unknown, kind: Uncaught['kind']): boolean {
  const found = blame({ authors: authorsIn(thrown), opener: openerOf(thrown), context: currentOrigin() });
  return runAs(undefined, () => [...listeners].map((each) => each.uncaught({ thrown, kind, blame: found }))).includes(
    true,
  );
}

function onUncaught(thrown: unknown, from: string): void {
  const isRejection = from === 'unhandledRejection';
  const goesOn = tell(thrown, isRejection ? 'unhandled rejection' : 'uncaught error');
  // Node emits this next, and goes on if anyone listens. So every other error is as fatal as it was.
  if (goesOn && !process.hasUncaughtExceptionCaptureCallback()) process.once('uncaughtException', () => {});
  if (!isRejection) return;
  told = { thrown };
  process.nextTick(() => {
    told = undefined;
  });
}

function onRejection(thrown: unknown): void {
  if (!told || told.thrown !== thrown) tell(thrown, 'unhandled rejection');
}
Reflect.set(onRejection, OBSERVER, true);

/** A rejection that the application listens for never becomes an uncaught error. Alone, our listener would swallow it. */
function observeRejections(isWanted: boolean): void {
  if (isWanted === process.listeners('unhandledRejection').includes(onRejection)) return;
  if (isWanted) process.prependListener('unhandledRejection', onRejection);
  else process.off('unhandledRejection', onRejection);
}

const othersListen = (): boolean => process.listeners('unhandledRejection').some((each) => !(OBSERVER in each));

function onNewListener(event: string | symbol, listener: object): void {
  if (event === 'unhandledRejection' && !(OBSERVER in listener)) observeRejections(true);
}

function onRemoveListener(event: string | symbol): void {
  if (event === 'unhandledRejection' && !othersListen()) observeRejections(false);
}

function exitCaller(): Origin | undefined {
  const sites = callSites(EXIT_FRAMES, onExit);
  const at = sites.findIndex((site) => fileOf(site) === 'node:internal/process/per_thread');
  const author = at < 0 ? undefined : (callerAmong(sites.slice(at))?.author ?? openerOf());
  return author === 'host' ? undefined : author?.runsByItself === false ? (currentOrigin() ?? author) : author;
}

function onExit(code: number): void {
  const caller = exitCaller();
  for (const listener of [...listeners]) listener.exit(code, caller);
}

const EVENTS = Object.entries({
  uncaughtExceptionMonitor: onUncaught,
  exit: onExit,
  newListener: onNewListener,
  removeListener: onRemoveListener,
}) as [string, (...parameters: unknown[]) => void][];

/** Returns a function that ends it. The last to end leaves the process as the first found it. */
export function listenToProcess(listener: ProcessListener): () => void {
  if (listeners.size === 0) {
    for (const [event, each] of EVENTS) process.on(event, each);
    observeRejections(othersListen());
    endOpenings = watchOpenings();
  }
  listeners.add(listener);
  return () => {
    if (!listeners.delete(listener) || listeners.size > 0) return;
    for (const [event, each] of EVENTS) process.off(event, each);
    observeRejections(false);
    endOpenings?.();
    forgetOrigins();
  };
}
