// bundles/ID/guards.json. It is a file of its own, so that it holds when the bundle's record is damaged or gone.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Guard } from 'mortise/runtime';
import { checkRecord, idsAmong } from './records.js';

export const GUARDS = 'guards.json';

export interface GuardsRecord {
  /** The bundle's. */
  readonly name: string;
  readonly guards: readonly Guard[];
}

const isGuardsRecord = ({ name, guards }: GuardsRecord): boolean =>
  typeof name === 'string' &&
  Array.isArray(guards) &&
  guards.every((guard) => typeof guard?.name === 'string' && typeof guard.service === 'string');

function ifThere<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '')) return undefined;
    throw error;
  }
}

/** By bundle id. It is synchronous and needs no lock, so that the guards are closed before a host can publish anything. */
export function readGuards(storage: string): Map<number, GuardsRecord> {
  const found = new Map<number, GuardsRecord>();
  for (const id of idsAmong(ifThere(() => readdirSync(join(storage, 'bundles'))) ?? [])) {
    const path = join(storage, 'bundles', String(id), GUARDS);
    const text = ifThere(() => readFileSync(path, 'utf8'));
    const fix = 'Restore it from a backup, or delete it. The guards that it listed then hold once their bundle starts.';
    if (text !== undefined) found.set(id, checkRecord(path, text, isGuardsRecord, fix));
  }
  return found;
}
