// Keeps the installed bundles in step with a folder. It polls, which also works where the folder does not exist yet, is
// swapped by a link, or is on a network or container mount.
import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import type { Entry } from '../bundles/entry.js';
import type { Manager } from '../bundles/manager.js';
import { digestOf } from '../packages/files.js';
import { listFolder, readSource } from '../packages/source.js';
import type { Settings } from './settings.js';

const POLL = 300;
/** Looking takes no more than this share of the time, however large the folder. */
const LOAD = 0.02;

/** For each location, a text that changes when its files do. */
type Stamps = ReadonlyMap<string, string>;

async function stampOf(path: string): Promise<string | undefined> {
  const stats = await stat(path);
  if (!stats.isDirectory() && !/\.(tgz|tar\.gz)$/i.test(path)) return undefined;
  if (stats.isDirectory()) await stat(join(path, 'package.json'));
  const files = stats.isDirectory() ? await listFolder(path) : new Map([['', stats]]);
  return Array.from(files, ([name, { size, ctimeMs, ino }]) => [name, size, ctimeMs, ino]).join();
}

/** `undefined` if the folder is not there, which is not the same as empty: it may only be unmounted. */
async function scan(directory: string): Promise<Stamps | undefined> {
  const names = await readdir(directory).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT') throw error;
  });
  if (!names) return undefined;
  const stamps = new Map<string, string>();
  for (const name of names.filter((each) => !each.startsWith('.') && each !== 'node_modules').sort()) {
    const path = join(directory, name);
    // One that cannot be read is still there. Reading it will report why, once.
    const stamp = await stampOf(path).catch((error: Error) => error.message);
    if (stamp !== undefined) stamps.set(pathToFileURL(path).href, stamp);
  }
  return stamps;
}

const areSame = (a: Stamps | undefined, b: Stamps | undefined): boolean =>
  a?.size === b?.size && [...(a ?? [])].every(([location, stamp]) => b?.get(location) === stamp);

export class Deployer {
  #applied: Stamps | undefined;
  #lastError = '';

  constructor(
    private readonly manager: Manager,
    private readonly settings: NonNullable<Settings['deploy']>,
  ) {}

  /** The caller has the turn. */
  async deploy(): Promise<void> {
    const stamps = await this.#scan();
    if (stamps) await this.#apply(stamps);
  }

  /** Runs until the framework stops. A change counts once two looks in a row agree on it. */
  async watch(): Promise<void> {
    const { stopping: signal } = this.manager.host;
    let previous = this.#applied;
    for (let pause = POLL; !signal.aborted; ) {
      await sleep(pause, undefined, { signal }).catch(() => {});
      const began = performance.now();
      const stamps = signal.aborted ? undefined : await this.#scan();
      const isNew = stamps !== undefined && !areSame(stamps, this.#applied);
      pause = isNew ? POLL : Math.max(POLL, (performance.now() - began) / LOAD);
      if (isNew && areSame(stamps, previous)) await this.manager.host.turns.takeLater(() => this.#apply(stamps));
      previous = stamps;
    }
  }

  #scan(): Promise<Stamps | undefined> {
    return scan(this.settings.directory).catch((cause: Error) => {
      if (cause.message !== this.#lastError)
        this.manager.host.report(new Error(`Cannot read the deploy folder: ${cause.message}`, { cause }));
      this.#lastError = cause.message;
      return undefined;
    });
  }

  /** Everything is installed before anything starts, so the order of the files does not matter. */
  async #apply(stamps: Stamps): Promise<void> {
    const { manager } = this;
    const { actions, directory } = this.settings;
    const attempt = async (work: () => Promise<unknown>, entry?: Entry): Promise<void> => {
      if (!manager.host.stopping.aborted) await work().catch((error) => manager.host.report(error, entry?.bundle));
    };
    const changed = [...stamps.keys()].filter((location) => stamps.get(location) !== this.#applied?.get(location));
    this.#applied = stamps;
    const prefix = pathToFileURL(join(directory, '/')).href;
    const hasLeft = ({ record: { location } }: Entry): boolean =>
      location.startsWith(prefix) && !location.includes('/', prefix.length) && !stamps.has(location);

    const replaced: number[] = [];
    for (const entry of actions.includes('uninstall') ? manager.entries.filter(hasLeft) : []) {
      await attempt(() => manager.uninstall(entry), entry);
      replaced.push(entry.id);
    }
    for (const location of changed) {
      const entry = manager.at(location);
      await attempt(async () => (await this.#take(location, entry)) && entry && replaced.push(entry.id), entry);
    }
    const stale = manager.wiring.stale.filter((id) => replaced.includes(id));
    if (stale.length > 0) await attempt(() => manager.refresh(stale));
    // One that somebody has stopped stays stopped.
    for (const entry of actions.includes('start') ? changed.flatMap((location) => manager.at(location) ?? []) : [])
      if (entry.record.autostart === undefined) await attempt(() => manager.start(entry, false), entry);
  }

  /** Whether it changed anything. */
  async #take(location: string, entry: Entry | undefined): Promise<boolean> {
    const { actions, startLevel } = this.settings;
    if (!actions.includes(entry ? 'update' : 'install')) return false;
    const files = await readSource(location);
    if (!entry) await this.manager.install(location, files, startLevel);
    else if (digestOf(files) === entry.record.digest) return false;
    else await this.manager.update(entry, location, files);
    return true;
  }
}
