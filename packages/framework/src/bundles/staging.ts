// The slow part of an install or an update: a download, or a copy of node_modules. It needs no turn, and a stop ends it.
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { Description } from '../packages/description.js';
import { checkFetchable, fetchDependencies } from '../packages/fetched.js';
import { fetchNamed, isByName } from '../packages/registry.js';
import { describeSource, readSource, type Source, shownAs } from '../packages/source.js';
import { copyFiles, syncTree, writeTree } from '../storage/trees.js';
import type { Host } from './host.js';

/** An install or an update, as far as `receive` needs to know it. */
export interface Delivery {
  readonly location: string;
  readonly content?: Uint8Array;
  /** Runs `work` in a turn. To a bundle's own code it may answer before that. */
  turn(work: () => Promise<void>): Promise<void>;
  /** Whether there is nothing to do, before the source is read and after. */
  isDone(source?: Source): boolean;
  /** Throws if `store` would refuse it. */
  check(source: Source): void;
  store(source: Source): Promise<void>;
}

/** A bundle that Node loads may start a program among its own files. */
export const modeOf = ({ loader }: Description): number | undefined => (loader ? 0o700 : undefined);

/** Whether it must go through `stage`. */
export function needsStaging(location: string, source: Source, { settings }: Host): boolean {
  const { name, loader, dependencies } = describeSource(location, source);
  return loader === 'node' && (dependencies.length > 0 || settings.installScripts.includes(name));
}

/** Downloads what `npm:name@range` stands for, without its dependencies. */
async function download(location: string, { settings, storage, stopping: signal }: Host): Promise<Source> {
  signal.throwIfAborted();
  return storage.withScratch((scratch) =>
    storage.writing(() => fetchNamed(location, scratch, { base: settings.baseDirectory, signal })),
  );
}

/** Lends `use` the source with its dependencies in place. What it does not store is deleted. */
export async function stage<T>(
  location: string,
  source: Source,
  { settings, storage, stopping: signal }: Host,
  use: (staged: Source) => Promise<T>,
): Promise<T> {
  signal.throwIfAborted();
  const description = describeSource(location, source);
  if (!source.brought) checkFetchable(shownAs(location), description);
  return storage.withScratch(async (scratch) => {
    const [staged, aside] = [join(scratch, 'bundle'), join(scratch, 'aside')];
    await storage.writing(async () => {
      await mkdir(aside);
      await writeTree(staged, source.files, modeOf(description));
      const failure = `Cannot fetch the dependencies of ${description.name}@${description.version}`;
      const call = { project: staged, base: settings.baseDirectory, failure, signal };
      if (source.brought) await copyFiles(staged, source.brought, signal);
      else await fetchDependencies(description, settings.installScripts, aside, call);
      await syncTree(staged, signal);
    });
    return use({ ...source, staged });
  });
}

/** What needs no staging is read and stored in one turn, so such changes keep the order in which they were asked for. */
export async function receive({ location, content, turn, isDone, check, store }: Delivery, host: Host): Promise<void> {
  const finish = (source: Source): Promise<void> => turn(async () => (isDone(source) ? undefined : store(source)));
  const complete = async (source: Source): Promise<void> => {
    if (isDone(source)) return turn(async () => {});
    check(source);
    await (needsStaging(location, source, host) ? stage(location, source, host, finish) : finish(source));
  };
  let rest: (() => Promise<void>) | undefined;
  let isAwaited = true;
  await turn(async () => {
    if (isDone()) return;
    const source = isByName(location) && content === undefined ? undefined : await readSource(location, content);
    if (source && !needsStaging(location, source, host)) return store(source);
    rest = async () => complete(source ?? (await download(location, host)));
    if (!isAwaited) rest().catch(host.report);
  });
  isAwaited = false;
  await rest?.();
}
