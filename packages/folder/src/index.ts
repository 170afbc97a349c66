import { once } from 'node:events';
import type { Stats } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { basename, relative, resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { watch } from 'chokidar';
import {
  type Builder,
  type ComponentContext,
  component,
  MortiseError,
  type Properties,
  resourceRepository,
} from 'mortise/runtime';

/** What `watchFolder` takes besides the folder. */
export interface FolderOptions {
  /** The component's name. Default: `folder:` and the folder's own name. */
  name?: string;
  /** Added to the properties of each resource. */
  properties?: Properties;
}

/** Hidden files, and what editors write beside the file that they save. */
const SCRATCH = /^\.|~$|^#.*#$|^4913$|\.(sw[opx]|tmp|crswap|kate-swp)$|___jb_(tmp|old)___$/i;
/** A file counts as written once its size has stood still for this many milliseconds. */
const QUIET = 50;

/**
 * A component that publishes each file of a folder and its subfolders as a `Resource`, and follows their changes.
 * The property `file` is the path within the folder, with forward slashes.
 */
export function watchFolder(folder: string | URL, { name, properties }: FolderOptions = {}): Builder {
  const root = resolve(typeof folder === 'string' ? folder : fileURLToPath(folder));
  return component(name ?? `folder:${basename(root)}`).onStart(async (_, context) => {
    await checkFolder(root);
    await publishFiles(root, properties, context);
  });
}

async function checkFolder(root: string): Promise<void> {
  const refuse = (problem: string, cause?: unknown): never => {
    throw new MortiseError('invalid-argument', {
      what: `Cannot watch ${root}: ${problem}.`,
      fix: 'Give a folder that exists and can be read. A relative path starts from the working directory.',
      cause,
    });
  };
  const stats = await stat(root).catch((error: NodeJS.ErrnoException) =>
    refuse(error.code === 'ENOENT' ? 'there is no such folder' : error.message, error),
  );
  if (!stats.isDirectory()) refuse('it is not a folder');
}

async function publishFiles(
  root: string,
  properties: Properties | undefined,
  context: ComponentContext,
): Promise<void> {
  const { runtime, signal } = context;
  const repository = resourceRepository(runtime);
  const watcher = watch(root, {
    ignored: (path) => resolve(path) !== root && SCRATCH.test(basename(path)),
    alwaysStat: true,
    ignorePermissionErrors: true,
    awaitWriteFinish: { stabilityThreshold: QUIET, pollInterval: QUIET / 5 },
  });
  context.defer(() => watcher.close());

  const publish = (path: string, stats?: Stats): void => {
    // Reading a pipe or a device may never end.
    if (signal.aborted || !stats?.isFile()) return;
    const file = relative(root, path).replaceAll(sep, '/');
    try {
      repository.set(pathToFileURL(path), () => readFile(path), { ...properties, file, modified: stats.mtimeMs });
    } catch (error) {
      watcher.emit('error', error);
    }
  };
  watcher.on('add', publish).on('change', publish);
  watcher.on('unlink', (path) => void repository.delete(pathToFileURL(path)));

  // A watcher that has lost track would serve stale files in silence.
  watcher.on('error', (error) => context.fail(error));
  await once(watcher, 'ready', { signal });
}
