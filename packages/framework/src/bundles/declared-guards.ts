// Finds the guards among a bundle's components before it starts, so that the order of starting does not matter.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Guard } from 'mortise/runtime';
import { runAs } from '../containment/origin.js';
import type { Host } from './host.js';
import type { Revision } from './revision.js';

/** Loading code before its turn can be observed, so only code that has the option is. */
function mentionsGuard({ files, root }: Revision): boolean {
  return [...files].some(
    (file) => /\.[cm]?js$/.test(file) && /\bguard["']?\s*:/.test(readFileSync(join(root, file), 'latin1')),
  );
}

/** The manifest answers for code that cannot be loaded. Starting the bundle will report why. */
export function declaredGuards(
  revision: Revision,
  { runtime, containment }: Host,
  resolve: () => boolean,
): readonly Guard[] {
  const { components, guards } = revision.description;
  try {
    if (components.length === 0 || !mentionsGuard(revision) || !resolve()) return guards;
    return runtime.guards.among(runAs(containment.admit(revision), () => revision.loadAhead()));
  } catch {
    return guards;
  }
}
