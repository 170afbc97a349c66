// How a change that is asked for, or that a fault calls for, gets its turn.
import { MortiseError } from 'mortise/runtime';
import { PATIENCE } from './deadlines.js';
import type { Entry } from './entry.js';
import type { Host } from './host.js';
import { Sequence } from './sequence.js';

export interface ChangeOptions {
  /** A start that has lost its turn is asked to give up, and is not merely waited for. */
  readonly interrupts?: boolean;
}

/** Code that a change waits for cannot wait for one that must come after that change, so it is answered at once. */
export async function requestChange(
  { turns, stopping, report }: Host,
  entry: Entry | undefined,
  work: () => Promise<void>,
  { interrupts = false }: ChangeOptions = {},
): Promise<void> {
  const checked = async (): Promise<void> => {
    stopping.throwIfAborted();
    if (entry?.state === 'uninstalled')
      throw new MortiseError('stopped', { what: `${entry.title} is uninstalled.`, fix: 'Install it again.' });
    await work();
  };
  const isQueued = turns.isInside && (!entry || entry.busy);
  const make = async (changed: Entry): Promise<void> => {
    const rest = await turns[isQueued ? 'takeLater' : 'take'](() => {
      // An activator that asks for its own stop still gets to finish.
      if (interrupts && !isQueued) changed.interrupt();
      return changed.changes.make(checked);
    });
    await rest?.done;
  };
  const done = entry ? make(entry) : turns.takeAlone(checked);
  if (!isQueued) return done;
  done.catch((error: unknown) => report(error, entry?.bundle));
}

/** The bundle keeps its `autostart`, and its guards stay closed. Gives false if there is nothing to stop. */
export function stopForFault(host: Host, entry: Entry | undefined, revision: number, problem: string): boolean {
  const run = [entry?.activation, entry?.outgoing].find((each) => each?.revision.number === revision);
  if (!entry || !run || run.fault !== undefined) return false;
  const stop = async (): Promise<void> => {
    if (entry.activation !== run) return;
    entry.failure = problem;
    await entry.deactivate();
  };
  run.fail(problem);
  host.turns
    .takeLater(() => new Sequence(host).make(entry, stop, PATIENCE))
    .catch((error: unknown) => host.report(error, entry.bundle));
  return true;
}
