// Whoever deletes a file means to end its configuration, and must be told if something else keeps that.
import type { Configurations } from 'mortise/runtime';
import { printable } from '#runtime';

/** The warning for a pid whose file has gone, or nothing if its configuration went with it. */
export function describeLeftover(
  config: Configurations,
  pid: string,
  path: string,
  isStored: boolean,
): string | undefined {
  const values = config.get(pid);
  const overrides = new Set(
    config.sources(pid).flatMap(({ inForce }) => (inForce?.source === 'environment' && inForce.location) || []),
  );
  if (!isStored && overrides.size === 0) return undefined;
  const gone = `${path} is gone, but configuration "${pid}"`;
  const remove = `remove ${[...overrides].join(', ')}. A variable is read only at the start.`;
  if (isStored) {
    const also = overrides.size > 0 ? `. Also ${remove}` : '';
    return printable(
      `${gone} is still in force, because it was set through the API, the console or the shell. To end it, delete it there; in the shell: config delete ${pid}${also}`,
    );
  }
  const [problem] = config.validate(pid, values ?? {});
  const state = problem
    ? `${problem.component} refuses what is left: "${problem.path.join('.')}" ${problem.message}.`
    : 'It stays in force without the values of the file.';
  return printable(`${gone} still has values from the environment. ${state} To end it, ${remove}`);
}
