// Finds the guards among a bundle's components before it starts, so that the order of starting does not matter.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Guard } from 'mortise/runtime';
import { runAs } from '../containment/origin.js';
import { installedIn } from '../packages/fetched.js';
import type { Host } from './host.js';
import { prepareInTime } from './preparation.js';
import type { Revision } from './revision.js';

const hasOption = (root: string, files: Iterable<string>): boolean =>
  [...files].some(
    (file) => /\.[cm]?js$/.test(file) && /\bguard["']?\s*:/.test(readFileSync(join(root, file), 'latin1')),
  );

/** Loading code before its turn can be observed, so only code that has the option is. */
async function mentionsGuard({ files, root, description }: Revision): Promise<boolean> {
  if (hasOption(root, files)) return true;
  // A bundle may export the components of a library, which then names Mortise in its package.json.
  for (const folder of description.loader ? await installedIn(root) : []) {
    try {
      if (!readFileSync(join(folder, 'package.json'), 'utf8').includes('"mortise"')) continue;
      if (hasOption(folder, readdirSync(folder, { recursive: true, encoding: 'utf8' }))) return true;
    } catch {
      // What cannot be read could have one.
      return true;
    }
  }
  return false;
}

/** The manifest answers for code that cannot be loaded. Starting the bundle will report why. */
export async function declaredGuards(
  revision: Revision,
  host: Host,
  resolve: () => boolean,
): Promise<readonly Guard[]> {
  const { components, guards } = revision.description;
  try {
    if (components.length === 0 || !(await mentionsGuard(revision)) || !resolve()) return guards;
    const origin = host.containment.admit(revision);
    await runAs(origin, () => prepareInTime(revision, host));
    return host.runtime.guards.among(runAs(origin, () => revision.loadAhead()));
  } catch {
    return guards;
  }
}
