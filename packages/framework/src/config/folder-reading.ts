// Reads a folder of configuration files once, for "mortise check".
import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { isConfigurationFile, readConfigurationFile } from './configuration-file.js';
import { FileNames } from './file-names.js';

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
): Promise<FileValues[]> {
  const names = new FileNames();
  names.learn(read.map((pid) => ({ pid: pid.replace(/~$/, ''), factory: pid.endsWith('~') })));
  const given: FileValues[] = [];
  for (const name of readdirSync(folder).filter(isConfigurationFile).sort()) {
    const { values, warnings } = await readConfigurationFile(join(folder, name), {});
    for (const warning of warnings) warn(warning);
    given.push({ pid: names.pidOf(name), values, file: resolve(folder, name) });
  }
  return given;
}
