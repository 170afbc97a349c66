const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Several frameworks may hear one signal, and the process must outlive them all. */
const stopping: Promise<void>[] = [];

/** Stops on a signal, which then ends the process unless someone else listens. A second one ends it at once. */
export function onShutdown(stop: () => Promise<void>): () => void {
  const onSignal = async (signal: NodeJS.Signals): Promise<void> => {
    unhook();
    const isLast = process.listenerCount(signal) === 0;
    stopping.push(stop());
    await Promise.all(stopping);
    if (isLast) process.kill(process.pid, signal);
  };
  const unhook = (): void => {
    for (const signal of SIGNALS) process.off(signal, onSignal);
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  return unhook;
}
