// recovery/launch.json: what the next launch needs to know if this one does not end in a stop. It is written in place and
// synchronously, since the process may be on its way out, and is never synced: one that a power cut tore says nothing.
import { closeSync, mkdirSync, openSync, readFileSync, rmSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { type BundleRecord, isBundleRecord, parseRecord } from '../storage/records.js';
import { isCount, isObject } from '../values.js';

const FORMAT = 1;

/** A revision of a bundle. */
export interface Culprit {
  readonly id: number;
  readonly revision: number;
  readonly title: string;
  /** How it ended the process. Without it, its work was only seen to be running. */
  readonly how?: string;
}

/** An update that is on trial, or less than a minute old. */
export interface RecentUpdate {
  readonly revision: number;
  readonly digest?: string | undefined;
  readonly previous: BundleRecord;
}

export interface LaunchRecord {
  /** The launch is less than a minute old. */
  readonly young: boolean;
  /** How many launches in a row each `ID/REVISION` has ended, before this one. */
  readonly crashes: Readonly<Record<string, number>>;
  /** By id. */
  readonly updates: Readonly<Record<string, RecentUpdate>>;
  readonly culprit?: Culprit | undefined;
}

const isUpdate = (update: RecentUpdate): boolean =>
  isCount(update?.revision) && isObject(update.previous) && isBundleRecord(update.previous);

const isLaunchRecord = ({ crashes, updates, culprit }: LaunchRecord): boolean =>
  isObject(crashes) &&
  Object.values(crashes).every(isCount) &&
  isObject(updates) &&
  Object.entries(updates).every(([id, update]) => isCount(Number(id)) && isUpdate(update)) &&
  (culprit === undefined || (isCount(culprit?.id) && isCount(culprit.revision)));

/** A failure to write is passed over: the storage must open on a full disk, and all that is lost is the evidence. */
export class LaunchFile {
  /** What the launch before left. */
  readonly last: LaunchRecord | undefined;
  readonly #path: string;
  #isOurs: boolean;
  #descriptor: number | undefined;
  #size = 0;

  constructor(private readonly folder: string) {
    this.#path = join(folder, 'launch.json');
    const { format, ...record } = parseRecord(this.#read());
    const last = record as unknown as LaunchRecord;
    this.last = format === FORMAT && isLaunchRecord(last) ? last : undefined;
    this.#isOurs = !(isCount(format) && format > FORMAT);
  }

  write(record: LaunchRecord): void {
    if (!this.#isOurs) return;
    const text = Buffer.from(JSON.stringify({ format: FORMAT, ...record }));
    // Padded, so that one call replaces all that was there.
    const padded = Buffer.alloc(Math.max(this.#size, text.length), ' ');
    text.copy(padded);
    this.#size = padded.length;
    try {
      if (this.#descriptor === undefined) mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      this.#descriptor ??= openSync(this.#path, 'w', 0o600);
      writeSync(this.#descriptor, padded, 0, padded.length, 0);
    } catch {}
  }

  /** Later writes are ignored. */
  close({ keep }: { keep: boolean }): void {
    if (!this.#isOurs) return;
    this.#isOurs = false;
    try {
      if (this.#descriptor !== undefined) closeSync(this.#descriptor);
      if (!keep) rmSync(this.#path, { force: true });
    } catch {}
  }

  #read(): string {
    try {
      return readFileSync(this.#path, 'utf8');
    } catch {
      return '';
    }
  }
}
