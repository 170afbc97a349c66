// The configurations that "mortise check" is given, as an application would have them.
import { schema } from 'mortise/ajv';
import type { DiagnosticLocation } from 'mortise/compiler';
import { createRuntime } from 'mortise/runtime';
import type { Configurations } from '#compiler/check/check';
import { Environment, type EnvironmentOptions, readConfigurationFolder } from '#framework/cli';
import { declareReader, partsOf } from '#runtime';
import type { ConfigFile } from '../run/config-file.js';
import type { Terminal } from '../terminal.js';

/** The frame stays blank, since a value may be secret. */
const topOf = (file: string): DiagnosticLocation => ({ file, line: 1, column: 1, length: 1, sourceLine: '' });

export function configurationsToCheck(
  inFile: ConfigFile,
  folder: string | undefined,
  options: EnvironmentOptions | undefined,
  terminal: Terminal,
): Configurations {
  const inFolder = async (read: readonly string[], env?: Environment['variables']) => {
    const files = folder ? await readConfigurationFolder(folder, read, (message) => terminal.warn(message), env) : [];
    return files.map(({ file, ...rest }) => ({ ...rest, location: topOf(file) }));
  };
  return async (read, uses, report) => {
    if (!options) return [...(await inFolder(read)), ...inFile];
    await using runtime = createRuntime();
    const environment = await Environment.open(runtime, options, {
      warn: (message) => report.unread(String(message)),
      error: (error) => report.refused(partsOf(error).what),
    });
    try {
      const given = new Map(
        [...(await inFolder(read, environment.variables)), ...inFile].map((each) => [each.pid, each]),
      );
      for (const { pid, values } of given.values()) await runtime.config.update(pid, values);
      for (const { name, subject, schema: json } of uses) {
        const reader = { name, schema: json && schema(json), secret: [], propagate: undefined, defaults: undefined };
        declareReader(runtime, subject, reader);
      }
      environment.reportUnread();
      return runtime.config.list().map((pid) => ({
        pid,
        values: runtime.config.get(pid) as object,
        location: given.get(pid)?.location,
        isRefused: environment.refused.some((each) => each.pid === pid),
      }));
    } finally {
      await environment.close();
    }
  };
}
