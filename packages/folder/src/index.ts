import { stat } from 'node:fs/promises';
import { basename, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Builder, component, MortiseError, type Properties } from 'mortise/runtime';
import { publishFiles } from './files.js';

/** What `watchFolder` takes besides the folder. */
export interface FolderOptions {
  /** The component's name. Default: `folder:` and the folder's own name. */
  name?: string;
  /** Added to the properties of each resource. */
  properties?: Properties;
}

/**
 * A component that publishes each file of a folder and its subfolders as a `Resource`, and follows their changes.
 * The property `file` is the path within the folder, with forward slashes.
 */
export function watchFolder(folder: string | URL, { name, properties }: FolderOptions = {}): Builder {
  if (typeof folder !== 'string' && !(folder instanceof URL && folder.protocol === 'file:'))
    throw new MortiseError('invalid-argument', { what: `Cannot watch ${folder}.`, fix: 'Give a path or a file URL.' });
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
