// Keeps the installed bundles in step with a folder.
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { join, posix } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { MortiseError } from 'mortise/runtime';
import { Listing } from '#folder/listing';
import { FolderWatcher } from '#folder/watcher';
import type { Entry } from '../bundles/entry.js';
import { setIsolation } from '../bundles/installer.js';
import type { Manager } from '../bundles/manager.js';
import { stampOf as stampOfPackages } from '../packages/brought.js';
import { broughtBy, describeSource, listFolder, readSource, type Source } from '../packages/source.js';
import type { Settings } from '../settings.js';
import { DeployStaging } from './deploy-staging.js';

/** Milliseconds for which the whole folder must stand still before a change counts. */
const QUIET_TIME = 300;

/** For each location, a text that changes when its files do. */
type Stamps = ReadonlyMap<string, string>;

async function stampOf(path: string, listing: Listing): Promise<string | undefined> {
  const stats = await stat(path);
  if (!stats.isDirectory() && !/\.(tgz|tar\.gz)$/i.test(path)) return undefined;
  if (stats.isDirectory()) await stat(join(path, 'package.json'));
  const files = stats.isDirectory() ? await listFolder(path) : new Map([['', stats]]);
  const own = Array.from(files, ([name, { size, ctimeMs, ino }]) => [name, size, ctimeMs, ino]).join();
  // Or a half-copied node_modules would count as standing still.
  const brought = await broughtBy(path, files).catch((error: Error) => error.message);
  listing.cost += files.size + (typeof brought === 'object' ? brought.size : 0);
  return own + (typeof brought === 'object' ? stampOfPackages(brought) : (brought ?? ''));
}

/** `undefined` if the folder is not there, which is not the same as empty: it may only be unmounted. */
async function scan(directory: string, listing: Listing): Promise<Stamps | undefined> {
  const names = await readdir(directory).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT') throw error;
  });
  if (!names) return undefined;
  const stamps = new Map<string, string>();
  for (const name of names.filter((each) => !each.startsWith('.') && each !== 'node_modules').sort()) {
    const path = join(directory, name);
    // One that cannot be read is still there. Reading it will report why, once.
    const stamp = await stampOf(path, listing).catch((error: Error) => error.message);
    if (stamp !== undefined) stamps.set(pathToFileURL(path).href, stamp);
  }
  return stamps;
}

const areSame = (a: Stamps | undefined, b: Stamps | undefined): boolean =>
  a?.size === b?.size && [...(a ?? [])].every(([location, stamp]) => b?.get(location) === stamp);

/** So that a new version finds the new versions of what it imports. */
function providersFirst(entries: readonly Entry[]): Entry[] {
  const ordered: Entry[] = [];
  const left = new Set(entries);
  const visit = (entry: Entry): void => {
    if (!left.delete(entry)) return;
    for (const { name } of entry.revision.description.imports)
      for (const other of left) if (other.bundle.name === name) visit(other);
    ordered.push(entry);
  };
  for (const entry of entries.filter(({ revision }) => revision.description.export)) visit(entry);
  return [...ordered, ...left];
}

/** A file that cannot be read tells only its name: shop-1.1.0.tgz may be on its way to replace shop-1.0.0.tgz. */
function mayReplace(location: string, { bundle }: Entry): boolean {
  const stemOf = (url: string): string => posix.basename(url).replace(/[\d.].*/, '');
  const packed = bundle.name.replace('@', '').replace('/', '-');
  return stemOf(location) === stemOf(bundle.location) || posix.basename(location).startsWith(packed);
}

export class Deployer {
  #applied: Stamps | undefined;
  #lastError = '';
  /** Updates that wait for their first start. */
  readonly #onTrial: (() => Promise<void>)[] = [];
  /** Updates that lacked a package, which any later change may bring. */
  readonly #blocked = new Set<string>();
  readonly #staging: DeployStaging;

  constructor(
    private readonly manager: Manager,
    private readonly settings: NonNullable<Settings['deploy']>,
  ) {
    this.#staging = new DeployStaging(manager, (name) => this.#isolates(name));
  }

  /** The first look, after which `start` raises the start level. The caller has the turn. */
  async deploy(start: () => Promise<void>): Promise<void> {
    const stamps = await this.#scan();
    if (stamps) await this.#apply(stamps);
    await start();
    for (const conclude of this.#onTrial.splice(0)) await this.#attempt(conclude);
  }

  /** Runs until the framework stops. */
  async watch(): Promise<void> {
    const { stopping: signal, turns, report } = this.manager.host;
    const { directory, actions } = this.settings;
    let stamps: Stamps | undefined;
    const watcher = new FolderWatcher({
      quietTime: QUIET_TIME,
      pollInterval: QUIET_TIME,
      together: true,
      list: async (listing) => {
        stamps = await this.#scan(listing);
        if (!stamps) return;
        await listing.follow(directory).catch(() => undefined);
        // The folder counts too, since its coming is a change even if it is empty.
        for (const [location, stamp] of new Map(stamps).set(directory, 'there'))
          listing.files.set(location, { stamp, changedAt: Date.now() });
      },
      changed: async () => {
        const found = stamps;
        if (!found || areSame(found, this.#applied)) return;
        const changed = [...found.keys()].filter(
          (location) =>
            found.get(location) !== this.#applied?.get(location) &&
            actions.includes(this.manager.at(location) ? 'update' : 'install'),
        );
        await this.#staging.ahead(changed, () => turns.takeLater(() => this.#apply(found)));
      },
      failed: (error) => report(error),
    });
    void watcher.start();
    if (!signal.aborted) await once(signal, 'abort');
    await watcher.close();
  }

  #isolates(name: string): boolean | undefined {
    const { isolate } = this.settings;
    return typeof isolate === 'object' ? isolate.includes(name) : isolate;
  }

  #scan(listing = new Listing()): Promise<Stamps | undefined> {
    return scan(this.settings.directory, listing).catch((cause: Error) => {
      if (cause.message !== this.#lastError)
        this.manager.host.report(new Error(`Cannot read the deploy folder: ${cause.message}`, { cause }));
      this.#lastError = cause.message;
      return undefined;
    });
  }

  async #attempt(work: () => Promise<unknown>, entry?: Entry): Promise<void> {
    const { host } = this.manager;
    if (!host.stopping.aborted) await work().catch((error: unknown) => host.report(error, entry?.bundle));
  }

  /** Everything is installed before anything starts, so the order of the files does not matter. */
  async #apply(stamps: Stamps): Promise<void> {
    const { manager } = this;
    const { actions, directory } = this.settings;
    const changed = [...stamps.keys()].filter(
      (location) => this.#blocked.delete(location) || stamps.get(location) !== this.#applied?.get(location),
    );
    this.#applied = stamps;
    const prefix = pathToFileURL(join(directory, '/')).href;
    const hasLeft = ({ record: { location } }: Entry): boolean =>
      location.startsWith(prefix) && !location.includes('/', prefix.length) && !stamps.has(location);
    const { moved, broken } = await this.#followMoves([...stamps.keys()], hasLeft);
    const isAwaited = (entry: Entry): boolean => [...broken.keys()].some((location) => mayReplace(location, entry));
    const gone = actions.includes('uninstall')
      ? manager.entries.filter((each) => hasLeft(each) && !isAwaited(each))
      : [];
    const known = [...new Set([...changed.flatMap((location) => manager.at(location) ?? []), ...moved])];

    for (const entry of gone) await this.#attempt(() => manager.setAside(entry), entry);
    // Those that come back go first, so that no other version of their name takes their data.
    const fresh = changed
      .filter((each) => actions.includes('install') && !manager.at(each))
      .sort((a, b) => Number(manager.absent.hasLeft(b)) - Number(manager.absent.hasLeft(a)));
    for (const location of fresh) {
      await this.#attempt(async () => {
        // If it has become whole meanwhile, the next look finds that.
        if (broken.has(location)) throw broken.get(location);
        const placement = { startLevel: this.settings.startLevel, resume: actions.includes('start') };
        const source = await readSource(location);
        const isolate = this.#isolates(describeSource(location, source).name);
        await this.#staging.use(location, source, (staged) =>
          manager.install(location, staged, { ...placement, isolate }),
        );
      });
    }
    // The option holds for what an earlier launch installed too.
    for (const entry of manager.level === 0 ? known : [])
      await this.#attempt(() => setIsolation(entry, this.#isolates(entry.bundle.name)), entry);
    const updated: Entry[] = [];
    for (const entry of actions.includes('update') ? providersFirst(known) : [])
      await this.#attempt(async () => (await this.#update(entry)) && updated.push(entry), entry);
    const stale = manager.wiring.staleImportersOf([...gone, ...updated].map(({ id }) => id));
    if (stale.length > 0) await this.#attempt(() => manager.refresh(stale));
    // One that somebody has stopped stays stopped.
    const starting = changed
      .flatMap((location) => (actions.includes('start') && manager.at(location)) || [])
      .filter(({ record }) => record.autostart === undefined || (record.autostart && fresh.includes(record.location)));
    for (const entry of starting) await this.#attempt(() => entry.amend({ autostart: true }), entry);
    if (manager.level > 0) await manager.closeGuards(starting);
    for (const entry of starting.filter(({ record }) => record.autostart))
      await this.#attempt(() => manager.deploy(entry, () => manager.start(entry, false)), entry);
  }

  /**
   * A bundle whose file has a new name, or whose folder has moved, is the same bundle. `broken` has the errors of the
   * new files that could not be read to find that out.
   */
  async #followMoves(
    locations: readonly string[],
    hasLeft: (entry: Entry) => boolean,
  ): Promise<{ moved: Entry[]; broken: Map<string, unknown> }> {
    const { manager } = this;
    const moved: Entry[] = [];
    const broken = new Map<string, unknown>();
    for (const location of this.settings.actions.includes('update') ? locations : []) {
      if (manager.at(location)) continue;
      const hasMoved = ({ record: { location: old } }: Entry): boolean =>
        old.startsWith('file:') && posix.basename(old) === posix.basename(location) && !existsSync(new URL(old));
      const candidates = manager.entries.filter((entry) => hasLeft(entry) || hasMoved(entry));
      if (candidates.length === 0) continue;
      const found = await readSource(location)
        .then((source) => describeSource(location, source))
        .catch((error: unknown) => void broken.set(location, error));
      const named = candidates.filter(({ bundle }) => bundle.name === found?.name);
      const entry = named.find(({ bundle }) => bundle.version === found?.version) ?? named.at(-1);
      if (entry) await this.#attempt(() => entry.relocate(location).then(() => moved.push(entry)), entry);
    }
    return { moved, broken };
  }

  /** Whether there was anything to update. */
  async #update(entry: Entry): Promise<boolean> {
    const { manager } = this;
    const { location, digest, autostart } = entry.record;
    const source = await readSource(location);
    if (source.digest === digest) return false;
    const staged = <T>(work: (ready: Source) => Promise<T>): Promise<T> => this.#staging.use(location, source, work);
    try {
      if (manager.level === 0 && autostart)
        this.#onTrial.push(await staged((ready) => manager.updateBeforeStart(entry, location, ready)));
      else {
        entry.interrupt();
        await manager.deploy(entry, () => staged((ready) => manager.update(entry, location, ready)));
      }
    } catch (error) {
      if ((error as MortiseError).code === 'unresolved') this.#blocked.add(location);
      throw error;
    }
    return true;
  }
}
