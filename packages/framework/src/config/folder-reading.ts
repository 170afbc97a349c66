// Reads a folder of configuration files once, for "mortise check".
import { readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { readConfigurationFile } from './configuration-file.js';
import { describeUnread, isConfigurationFile, mayBeMeant } from './extensions.js';
import { FileNames } from './file-names.js';
import type { Sources } from './substitution.js';

export interface FileValues {
  readonly pid: string;
  readonly values: object;
  readonly file: string;
}

/** `read` has the pids that components read, with `pid~` for a factory's. */
export async function readConfigurationFolder(
  folder: string,
  read: readonly string[],
  warn: (message: string) => void,
  env?: Sources['env'],
): Promise<FileValues[]> {
  const names = new FileNames();
  names.learn(read.map((pid) => ({ pid: pid.replace(/~$/, ''), factory: pid.endsWith('~') })));
  const given: FileValues[] = [];
  const entries = readdirSync(folder).sort();
  const isFile = (name: string): boolean | undefined =>
    statSync(join(folder, name), { throwIfNoEntry: false })?.isFile();
  const unread = entries.filter((name) => mayBeMeant(name) && isFile(name));
  if (unread.length > 0) warn(describeUnread(folder, unread));
  for (const name of entries.filter(isConfigurationFile)) {
    const { values, warnings } = await readConfigurationFile(join(folder, name), { env });
    for (const warning of warnings) warn(warning);
    given.push({ pid: names.pidOf(name), values, file: resolve(folder, name) });
  }
  return given;
}
