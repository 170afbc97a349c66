// Puts an edit of the --config file in force.
import { isDeepStrictEqual } from 'node:util';
import type { Runtime } from 'mortise/runtime';
import { attribute, checkValues } from '../run/components.js';
import type { ConfigFile } from '../run/config-file.js';

const valuesOf = (file: ConfigFile, pid: string): object | undefined => file.find((each) => each.pid === pid)?.values;

export const changedPids = (before: ConfigFile = [], now: ConfigFile = []): string[] =>
  [...new Set([...now, ...before].map(({ pid }) => pid))].filter(
    (pid) => !isDeepStrictEqual(valuesOf(before, pid), valuesOf(now, pid)),
  );

/** Changes nothing if a schema refuses any of the values. */
export async function applyValues(runtime: Runtime, file: ConfigFile, pids: readonly string[]): Promise<void> {
  checkValues(runtime, file);
  await Promise.all(
    pids.map((pid) => {
      const values = valuesOf(file, pid);
      return values ? runtime.config.update(pid, values) : runtime.config.delete(pid);
    }),
  );
  attribute(runtime, file);
}
