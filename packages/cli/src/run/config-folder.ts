// Reads the folder of --config-dir once, for "mortise check".
import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { GivenConfiguration } from '#compiler/check/configurations';
import { isConfigurationFile, readConfigurationFile } from '#framework/config/configuration-file';
import { FileNames } from '#framework/config/file-names';

/** `read` has the pids that components read, with `pid~` for a factory's. */
export async function readConfigFolder(
  folder: string,
  read: readonly string[],
  warn: (message: string) => void,
): Promise<GivenConfiguration[]> {
  const names = new FileNames();
  names.learn(read.map((pid) => ({ pid: pid.replace(/~$/, ''), factory: pid.endsWith('~') })));
  const given: GivenConfiguration[] = [];
  for (const name of readdirSync(folder).filter(isConfigurationFile).sort()) {
    const { values, warnings } = await readConfigurationFile(join(folder, name), {});
    for (const warning of warnings) warn(warning);
    // The frame stays blank, since a value may be secret.
    const location = { file: resolve(folder, name), line: 1, column: 1, length: 1, sourceLine: '' };
    given.push({ pid: names.pidOf(name), values, location });
  }
  return given;
}
