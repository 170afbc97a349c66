// Checks a bundle's files and puts them in the storage, as a new bundle or as the next revision of one.
import { MortiseError } from 'mortise/runtime';
import { type Description, isUnbuilt } from '../packages/description.js';
import { refuse } from '../packages/files.js';
import { misfitOf } from '../packages/platform.js';
import { isByName } from '../packages/registry.js';
import { describeSource, type Source, shownAs } from '../packages/source.js';
import type { BundleRecord } from '../storage/records.js';
import type { AbsentBundles } from './absent.js';
import type { Entry } from './entry.js';
import type { Host } from './host.js';
import { Revision } from './revision.js';
import { modeOf } from './staging.js';
import type { Wiring } from './wiring.js';

const BUILD = 'Run "mortise build --bundle" on it, and install the .tgz that this writes.';

export interface Placement {
  readonly startLevel: number;
  readonly isolate?: boolean;
  /** Take the level and `autostart` of an absent bundle of its name. */
  readonly resume?: boolean;
}

/** A stored revision, and the record that names it. */
export interface Stored<Record = BundleRecord> {
  readonly revision: Revision;
  readonly record: Record;
}

function checkIsolable(title: string, description: Description): void {
  if (!description.export) return;
  throw new MortiseError('invalid-argument', {
    what: `${title} cannot be isolated: it has a mortise.export, and other bundles cannot import from another process.`,
    fix: 'Install it without isolate, or move what it exports to a bundle of its own.',
  });
}

/** For a bundle that is installed already. It keeps its data. */
export async function setIsolation(entry: Entry, isolate: boolean | undefined): Promise<void> {
  if (isolate === undefined || isolate === entry.bundle.isolated) return;
  if (isolate) checkIsolable(entry.title, entry.revision.description);
  if (entry.activation) {
    throw new MortiseError('invalid-argument', {
      what: `${entry.title} is already running, and is ${isolate ? 'not ' : ''}isolated.`,
      fix: 'To change that, stop it and install it again. It keeps its data.',
    });
  }
  await entry.amend({ isolate: isolate || undefined });
}

export class Installer {
  constructor(
    private readonly host: Host,
    private readonly wiring: Wiring,
    private readonly absent: AbsentBundles,
  ) {}

  /** It takes the id and the data of an absent bundle of its name. */
  async install(location: string, source: Source, { startLevel, isolate, resume }: Placement): Promise<Stored> {
    const { storage } = this.host;
    const description = this.check(location, source, { isolate });
    const [id, former] = this.absent.find(description.name, description.version, location) ?? [storage.newId()];
    const revision = await this.#store(id, (former?.revision ?? 0) + 1, description, source);
    const resumed = resume && former && { startLevel: former.startLevel, autostart: former.autostart };
    const record: BundleRecord = {
      location,
      revision: revision.number,
      startLevel,
      digest: source.digest,
      checksPlatform: true,
      ...(isolate && { isolate }),
      ...resumed,
    };
    await storage.writeBundle(id, record).catch(async (error: unknown) => {
      await storage.forgetBundle(id).catch(() => {});
      await storage.discard(id, revision.number);
      throw error;
    });
    if (former) this.absent.remove(id);
    return { revision, record };
  }

  /** The record is what to amend once the update has succeeded. */
  async revise(entry: Entry, location: string, source: Source): Promise<Stored<Partial<BundleRecord>>> {
    const description = this.check(location, source, { replacing: entry });
    const revision = await this.#store(entry.id, ++entry.lastRevision, description, source);
    // A new range is where later updates look.
    const home = isByName(location) && isByName(entry.record.location) ? location : entry.record.location;
    const digest = location === home ? source.digest : entry.record.digest;
    return { revision, record: { location: home, revision: revision.number, digest, checksPlatform: true } };
  }

  /** Node, Mortise or the host may be another than at the install. */
  async restore(id: number, record: BundleRecord): Promise<Revision> {
    const { storage, settings } = this.host;
    const revision = await Revision.read(id, record.revision, storage.pathOf(id, record.revision));
    if (record.checksPlatform) revision.misfit = misfitOf(revision.description.platform, settings.host);
    return revision;
  }

  /** Also asked ahead of a download of dependencies, so that no script runs for a bundle that would be refused. */
  check(
    location: string,
    given: Source,
    { replacing, isolate }: { replacing?: Entry; isolate?: boolean },
  ): Description {
    const source = shownAs(location);
    const description = describeSource(location, given);
    const { name, version, update, platform } = description;
    if (isUnbuilt(description, given.files)) refuse(source, 'it holds TypeScript that has not been built', BUILD);
    if (update !== undefined && update !== 'overlap' && update !== 'restart')
      refuse(source, `mortise.update is ${JSON.stringify(update)}`, 'Write "overlap" or "restart", or leave it out.');
    const misfit = misfitOf(platform, this.host.settings.host);
    if (misfit) refuse(source, `${name}@${version} ${misfit}`, 'Install a version that runs here.');
    if (description.loader && process.versions.pnp)
      refuse(
        source,
        "its loader needs node_modules, and the host runs under Plug'n'Play",
        'Set nodeLinker: node-modules in .yarnrc.yml.',
      );
    if (isolate || replacing?.record.isolate) checkIsolable(`${name}@${version}`, description);
    if (replacing && name !== replacing.bundle.name)
      refuse(source, `it is ${name}, and cannot replace ${replacing.title}`, 'Install it as a bundle of its own.');
    const others = [...this.wiring.entries.values()].filter((entry) => entry !== replacing);
    const twin = others.find(
      ({ bundle }) =>
        (bundle.name === name && bundle.version === version) || (isByName(location) && bundle.location === location),
    );
    if (twin)
      refuse(source, `${twin.revision.title} is already installed, as bundle ${twin.id}`, 'Update that bundle.');
    return description;
  }

  async #store(id: number, number: number, description: Description, { files, staged }: Source): Promise<Revision> {
    const { storage } = this.host;
    await storage.writeRevision(id, number, staged ?? files, modeOf(description));
    return new Revision(id, number, storage.pathOf(id, number), description, files.keys());
  }
}
