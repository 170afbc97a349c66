// One signal is one stop, for a framework and for the mortise command alike.
import { fstatSync } from 'node:fs';
import { isatty } from 'node:tty';

/** A terminal signals the whole process group, and npm passes its copy on. What comes this soon is the same request. */
const REPEAT_MILLISECONDS = 500;

/** Marks our listeners, so that they can be told from the application's, even by another copy of this module. */
const OWNER = Symbol.for('mortise.signalOwner');
type Owner = 'command' | 'framework';
const ownerOf = (listener: object): Owner | undefined => Reflect.get(listener, OWNER);

/** Node undoes what nohup does to SIGHUP before any code runs. What is left to see is no terminal, and output to files. */
function isUnderNohup(): boolean {
  // After a plain stat of a pipe, Node's `require` stops following symbolic links, of which pnpm's folders are made.
  const outputs = [1, 2].map((fd) => fstatSync(fd, { bigint: true }));
  return ![0, 1, 2].some(isatty) && !outputs.some((stats) => stats.isFIFO() || stats.isSocket());
}

function ignoreIfClosed(error: NodeJS.ErrnoException): void {
  if (error.code !== 'EPIPE' && error.code !== 'EIO') throw error;
}

/** From now on, a write to a terminal or pipe that has closed is dropped, and ends nothing. */
export function ignoreClosedOutput(): void {
  for (const stream of [process.stdout, process.stderr])
    stream.off('error', ignoreIfClosed).on('error', ignoreIfClosed);
}

/**
 * Calls `stop` at the first SIGINT, SIGTERM or SIGHUP, and absorbs its repeats. Then it calls `afterRepeats`, and stops
 * listening for SIGINT and SIGTERM. Returns a function that stops all listening, once the repeats are over.
 */
export function onStopSignal(
  owner: Owner,
  stop: (signal: NodeJS.Signals) => void,
  afterRepeats?: () => void,
): () => void {
  const ignoresHangUp = isUnderNohup();
  let phase: 'waiting' | 'repeats' | 'stopping' = 'waiting';
  let isReleased = false;

  const unhook = (): void => {
    process.off('SIGINT', onSignal).off('SIGTERM', onSignal);
    if (isReleased) process.off('SIGHUP', onHangUp);
  };
  const endRepeats = (): void => {
    phase = 'stopping';
    afterRepeats?.();
    unhook();
  };
  const onSignal = (signal: NodeJS.Signals): void => {
    if (phase !== 'waiting') return;
    phase = 'repeats';
    // If the stop blocks past the timer, a repeat is still queued. Node delivers it before the immediate.
    setTimeout(() => setImmediate(endRepeats), REPEAT_MILLISECONDS).unref();
    stop(signal);
  };
  const onHangUp = (): void => {
    if (ignoresHangUp) return;
    ignoreClosedOutput();
    if (phase !== 'waiting' || process.listeners('SIGHUP').every(ownerOf)) onSignal('SIGHUP');
    else {
      // The application has its own use for it. Some listeners act only when they are alone, so step aside for now.
      process.off('SIGHUP', onHangUp);
      process.nextTick(() => isReleased || process.prependListener('SIGHUP', onHangUp));
    }
  };

  for (const listener of [onSignal, onHangUp]) Reflect.set(listener, OWNER, owner);
  process.on('SIGINT', onSignal).on('SIGTERM', onSignal).prependListener('SIGHUP', onHangUp);
  return () => {
    isReleased = true;
    if (phase !== 'repeats') unhook();
  };
}

/** Several frameworks may hear one signal, and the process must outlive them all. */
const stopping: Promise<boolean>[] = [];

/**
 * Stops on a signal, which then ends the process, unless someone else listens or the host is waiting to go on. A second
 * one ends it at once.
 */
export function onShutdown(stop: () => Promise<void>, isAwaited: () => boolean): () => void {
  return onStopSignal('framework', async (signal) => {
    const listeners = process.listeners(signal);
    const goesOn = isAwaited() || listeners.some((listener) => ownerOf(listener) !== 'framework');
    if (stopping.push(stop().then(() => goesOn)) > 1) return;
    // The other frameworks hear it in this same turn.
    await Promise.resolve();
    if ((await Promise.all(stopping.splice(0))).includes(true)) return;
    for (const listener of listeners) process.off(signal, listener);
    process.kill(process.pid, signal);
  });
}
