// What a launch does about the end of the one before it. It runs before the bundles are read.
import { type BundleRecord, isBundleRecord, readRecord } from '../storage/records.js';
import type { Storage } from '../storage/storage.js';
import type { Fallbacks } from './fallbacks.js';
import type { Culprit, LaunchRecord, RecentUpdate } from './launch-file.js';

/** One kill may land in anybody's code. So many in a row, each in the same bundle's, are no accident. */
const MOST_CRASHES = 3;

export interface Recovery {
  readonly crashes: LaunchRecord['crashes'];
  readonly updates: Map<number, RecentUpdate>;
  /** What happened, and what was done about it. */
  readonly verdict?: {
    readonly id: number;
    readonly kind: 'counted' | 'rolled back' | 'quarantined';
    readonly what: string;
  };
}

const recordOf = (storage: Storage, id: number): Promise<BundleRecord | undefined> =>
  readRecord(storage.pathOf(id, 'bundle.json'), isBundleRecord).catch(() => undefined);

/** Whether the version before is the bundle's again. */
async function rollBack(
  storage: Storage,
  fallbacks: Fallbacks,
  id: number,
  record: BundleRecord,
  { revision, previous, digest }: RecentUpdate,
): Promise<boolean> {
  const isRecorded = record.revision === revision;
  if (isRecorded ? !(await fallbacks.restore(id, previous.revision)) : record.revision !== previous.revision)
    return false;
  const { startLevel, autostart, isolate } = record;
  const old = isRecorded ? { ...previous, startLevel, autostart, isolate } : record;
  // With the digest of the files that crashed, the deploy folder does not try them again.
  await storage.writeBundle(id, old.location.startsWith('file:') && digest ? { ...old, digest } : old);
  return true;
}

function describe({ title, how }: Culprit, count: number): string {
  const when = count === 1 ? 'the last launch' : `the last ${count} launches`;
  return how ? `${title} ended ${when}: ${how}` : `${title} was running when the process died, in ${when}.`;
}

export async function recover(
  storage: Storage,
  fallbacks: Fallbacks,
  last: LaunchRecord | undefined,
): Promise<Recovery> {
  const updates = new Map<number, RecentUpdate>();
  for (const [id, update] of Object.entries(last?.updates ?? {}))
    if ((await recordOf(storage, Number(id)))?.revision === update.revision) updates.set(Number(id), update);
  const culprit = last?.culprit;
  const record = culprit && (await recordOf(storage, culprit.id));
  if (!last || !culprit || !record) return { crashes: {}, updates };

  const { id, revision } = culprit;
  const { [`${id}/${revision}`]: before = 0, ...others } = last.crashes;
  const count = before + 1;
  const what = describe(culprit, count);
  const update = last.updates[id]?.revision === revision ? last.updates[id] : undefined;
  if (update && (culprit.how || count >= MOST_CRASHES) && (await rollBack(storage, fallbacks, id, record, update))) {
    updates.delete(id);
    return { crashes: others, updates, verdict: { id, kind: 'rolled back', what } };
  }
  if (count >= MOST_CRASHES && record.revision === revision)
    return { crashes: others, updates, verdict: { id, kind: 'quarantined', what } };
  return { crashes: { ...others, [`${id}/${revision}`]: count }, updates, verdict: { id, kind: 'counted', what } };
}
