const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Several frameworks may hear one signal, and the process must outlive them all. */
const stopping: Promise<boolean>[] = [];

/**
 * Stops on a signal, which then ends the process, unless someone else listens or the host is waiting to go on. A second
 * one ends it at once.
 */
export function onShutdown(stop: () => Promise<void>, isAwaited: () => boolean): () => void {
  const onSignal = async (signal: NodeJS.Signals): Promise<void> => {
    unhook();
    const isLast = process.listenerCount(signal) === 0;
    const goesOn = isAwaited();
    stopping.push(stop().then(() => goesOn));
    if (isLast && !(await Promise.all(stopping.splice(0))).includes(true)) process.kill(process.pid, signal);
  };
  const unhook = (): void => {
    for (const signal of SIGNALS) process.off(signal, onSignal);
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  return unhook;
}
