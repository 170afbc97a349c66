// Reads the file of --config. Values may be secret, so no message shows one.
import { resolve } from 'node:path';
import { getNodeValue } from 'jsonc-parser';
import type { DiagnosticLocation } from 'mortise/compiler';
// Not through #framework/cli, since each start of the command would otherwise load the whole framework.
import { parseJsonObject } from '#framework/config/json';
import { positionIn, readTextFile, refuserFor } from '#framework/config/text-file';

export type ConfigFile = readonly {
  readonly pid: string;
  readonly values: object;
  /** `file:line:column` of the pid. */
  readonly place: string;
  /** The same for a code frame, in which all but the pid is blank. */
  readonly location: DiagnosticLocation;
}[];

const WIDEST_FRAME = 120;
const SHAPE = 'Write an object of pid to values, such as { "server": { "port": 8080 } }.';

export async function readConfigFile(path: string): Promise<ConfigFile> {
  const text = await readTextFile(path, { latin1: false });
  const placeOf = (offset: number): string => `${path}:${positionIn(text, offset)}`;
  const refuse = refuserFor(path, text);
  const root = parseJsonObject(text, refuse, SHAPE);
  return (root.children ?? []).flatMap(({ offset, children: [key, values] = [] }) => {
    const pid = String(key?.value);
    // Editors use this key to find a schema for completion.
    if (pid === '$schema') return [];
    if (values?.type !== 'object')
      return refuse(values?.offset ?? offset, `The values of "${pid}" are not an object`, SHAPE);
    return {
      pid,
      // The parser's objects have no prototype.
      values: structuredClone(getNodeValue(values)) as object,
      get place() {
        return placeOf(offset);
      },
      get location() {
        const [line = 1, column = 1] = positionIn(text, offset).split(':').map(Number);
        const written = text.slice(offset, offset + (key?.length ?? 0));
        const sourceLine = column > WIDEST_FRAME ? '' : ' '.repeat(column - 1) + written;
        return { file: resolve(path), line, column, length: written.length, sourceLine };
      },
    };
  });
}
