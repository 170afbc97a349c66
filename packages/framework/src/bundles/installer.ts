// Checks a bundle's files and puts them in the storage, as a new bundle or as the next revision of one.
import { type Description, describeBundle, isUnbuilt } from '../packages/description.js';
import { digestOf, refuse } from '../packages/files.js';
import { type Source, shownAs } from '../packages/source.js';
import type { BundleRecord } from '../storage/records.js';
import type { AbsentBundles } from './absent.js';
import type { Entry } from './entry.js';
import type { Host } from './host.js';
import { Revision } from './revision.js';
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

export class Installer {
  constructor(
    private readonly host: Host,
    private readonly wiring: Wiring,
    private readonly absent: AbsentBundles,
  ) {}

  /** It takes the id and the data of an absent bundle of its name. */
  async install(location: string, files: Source, { startLevel, isolate, resume }: Placement): Promise<Stored> {
    const { storage } = this.host;
    const description = this.#describe(shownAs(location), files);
    const [id, former] = this.absent.find(description.name, description.version, location) ?? [storage.newId()];
    const revision = await this.#store(id, (former?.revision ?? 0) + 1, description, files);
    const resumed = resume && former && { startLevel: former.startLevel, autostart: former.autostart };
    const record: BundleRecord = {
      location,
      revision: revision.number,
      startLevel,
      digest: digestOf(files),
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
  async revise(entry: Entry, location: string, files: Source): Promise<Stored<Partial<BundleRecord>>> {
    const description = this.#describe(shownAs(location), files, entry);
    const revision = await this.#store(entry.id, ++entry.lastRevision, description, files);
    const digest = location === entry.record.location ? digestOf(files) : entry.record.digest;
    return { revision, record: { revision: revision.number, digest } };
  }

  #describe(source: string, files: Source, replacing?: Entry): Description {
    const description = describeBundle(source, (path) => files.get(path));
    const { name, version, update } = description;
    if (isUnbuilt(description, files)) refuse(source, 'it holds TypeScript that has not been built', BUILD);
    if (update !== undefined && update !== 'overlap' && update !== 'restart')
      refuse(source, `mortise.update is ${JSON.stringify(update)}`, 'Write "overlap" or "restart", or leave it out.');
    if (replacing && name !== replacing.bundle.name)
      refuse(source, `it is ${name}, and cannot replace ${replacing.title}`, 'Install it as a bundle of its own.');
    const twin = this.wiring.named(name).find((each) => each.version === version && each.bundleId !== replacing?.id);
    if (twin) refuse(source, `${twin.title} is already installed, as bundle ${twin.bundleId}`, 'Update that bundle.');
    return description;
  }

  async #store(id: number, number: number, description: Description, files: Source): Promise<Revision> {
    const { storage } = this.host;
    await storage.writeRevision(id, number, files);
    return new Revision(id, number, storage.pathOf(id, number), description, files.keys());
  }
}
