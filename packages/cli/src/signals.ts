import { constants } from 'node:os';
import { onStopSignal } from '#framework/host/shutdown';

/** The user has asked for a stop. From now on, SIGINT or SIGTERM ends the process at once. */
export function exitOnNextSignal(): void {
  for (const signal of ['SIGINT', 'SIGTERM'] as const)
    process.on(signal, () => process.exit(128 + constants.signals[signal]));
}

/** Resolves at the first signal that asks for a stop. A second one ends the process at once. */
export function firstSignal(): Promise<NodeJS.Signals> {
  return new Promise((resolve) => onStopSignal('command', resolve, exitOnNextSignal));
}
