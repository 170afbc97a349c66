// Gets the dependencies of the bundles in the deploy folder, if it can before the folder's turn.
import type { Manager } from '../bundles/manager.js';
import { needsStaging, stage } from '../bundles/staging.js';
import { describeSource, readSource, type Source } from '../packages/source.js';

export class DeployStaging {
  /** By location. `take` gives the staged source, or throws what staging it did. */
  readonly #ready = new Map<string, { readonly digest: string; take(): Source }>();

  constructor(
    private readonly manager: Manager,
    private readonly isolates: (name: string) => boolean | undefined,
  ) {}

  /** Stages those that need it, and keeps them until `apply` has ended. */
  async ahead([location, ...others]: readonly string[], apply: () => Promise<void>): Promise<void> {
    if (location === undefined) return apply();
    const source = await this.#readIfSlow(location);
    if (!source) return this.ahead(others, apply);
    const goOn = (take: () => Source): Promise<void> => {
      this.#ready.set(location, { digest: source.digest, take });
      return this.ahead(others, apply);
    };
    try {
      await this.#stage(location, source, (staged) => goOn(() => staged));
    } catch (error) {
      if (this.#ready.has(location)) throw error;
      await goOn(() => {
        throw error;
      });
    } finally {
      this.#ready.delete(location);
    }
  }

  /** Lends `work` a source that can be stored. */
  async use<T>(location: string, source: Source, work: (staged: Source) => Promise<T>): Promise<T> {
    if (!needsStaging(location, source, this.manager.host)) return work(source);
    const ready = this.#ready.get(location);
    return ready?.digest === source.digest ? work(ready.take()) : this.#stage(location, source, work);
  }

  async #readIfSlow(location: string): Promise<Source | undefined> {
    const { manager } = this;
    try {
      const source = await readSource(location);
      const isNew = source.digest !== manager.at(location)?.record.digest;
      return isNew && needsStaging(location, source, manager.host) ? source : undefined;
    } catch {
      // Reading it in its turn reports why.
      return undefined;
    }
  }

  #stage<T>(location: string, source: Source, work: (staged: Source) => Promise<T>): Promise<T> {
    const { manager } = this;
    const { name, version } = describeSource(location, source);
    // A file that has been renamed is yet to be matched with its bundle.
    const replacing =
      manager.at(location) ?? manager.entries.find(({ bundle }) => bundle.name === name && bundle.version === version);
    manager.installer.check(location, source, { replacing, isolate: this.isolates(name) });
    return stage(location, source, manager.host, work);
  }
}
