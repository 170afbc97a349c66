// An update is tried before it is recorded, so that a failure or a crash leaves the old version.
import { MortiseError } from 'mortise/runtime';
import { type Entry, messageOf } from './entry.js';
import type { Host } from './host.js';
import type { Revision } from './revision.js';
import type { Wiring } from './wiring.js';

function swap(entry: Entry, revision: Revision): void {
  if (entry.state === 'resolved') entry.enter('installed', 'unresolved');
  entry.revision = revision;
  entry.failure = undefined;
  entry.enter('installed', 'updated');
  if (revision.wires) entry.enter('resolved', 'resolved');
}

/** A component that had failed before the update does not count against it. */
async function startOnTrial(
  entry: Entry,
  wiring: Wiring,
  host: Host,
  excused: ReadonlyMap<string, unknown>,
): Promise<void> {
  wiring.resolve(entry);
  await entry.activate({ settle: true });
  host.stopping.throwIfAborted();
  for (const [name, error] of entry.failedComponents())
    if (!excused.has(name)) throw new MortiseError('bundle-failed', { what: `Its component ${name} failed: ${error}` });
}

export async function replace(
  entry: Entry,
  next: Revision,
  digest: string | undefined,
  wiring: Wiring,
  host: Host,
): Promise<void> {
  const previous = entry.revision;
  const wasActive = entry.state === 'active';
  const excused = entry.failedComponents();
  const report = (error: unknown): void => host.report(error, entry.bundle);
  await entry.deactivate().catch(report);
  swap(entry, next);
  try {
    if (wasActive) await startOnTrial(entry, wiring, host, excused);
    await entry.amend({ revision: next.number, digest });
  } catch (cause) {
    await entry.deactivate().catch(report);
    swap(entry, previous);
    if (wasActive && !host.stopping.aborted) await entry.activate().catch(report);
    await wiring.retire(next);
    throw new MortiseError(cause instanceof MortiseError ? cause.code : 'bundle-failed', {
      what: `The update of ${entry.title} to ${next.version} failed, and the old version is back.\n${messageOf(cause)}`,
      cause,
    });
  }
  await wiring.retire(previous);
}
