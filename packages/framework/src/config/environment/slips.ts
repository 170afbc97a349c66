// Finds the variables and secrets that do not do what whoever set them must have meant.
import { resolve } from 'node:path';
import type { Runtime } from 'mortise/runtime';
import { isGiven, isNearMiss, type Override, printable, problemsUnder } from '#runtime';
import { lettersOf, meantBy, type Schemas } from './names.js';
import type { Match } from './overrides.js';
import type { Variable } from './variables.js';

/** A warning for each of the variables that is in none of the matches. */
export function unreadAmong(
  variables: readonly Variable[],
  matches: readonly Match[],
  schemas: Schemas,
  prefix: string,
): string[] {
  const read = new Set(matches.map(({ variable }) => variable.location));
  const named = new Set(matches.flatMap(({ variable, file }) => (file && !variable.isFile ? resolve(file) : [])));
  return variables
    .filter(({ location, isFile, text }) => !read.has(location) && !(isFile && named.has(resolve(text))))
    .map(({ location, parts, isFile }) => {
      const meant = meantBy(parts, schemas);
      const name = (written: string): string => (isFile ? written.toLowerCase() : prefix + written);
      const advice = meant ? `Did you mean ${printable(name(meant))}?` : `A name has the form ${name('PID__KEY')}.`;
      return `No component reads ${location}. ${advice}`;
    });
}

/** A variable makes a tenant, so a slip in its name would make a second one. */
export function strayTenants(runtime: Runtime, inForce: ReadonlyMap<string, readonly Override[]>): string[] {
  const others = runtime.config.list().filter((pid) => !inForce.has(pid));
  return [...inForce].flatMap(([pid, overrides]) => {
    const [family = '', name] = pid.split('~');
    if (name === undefined || isGiven(runtime, pid)) return [];
    const [problem] = problemsUnder(runtime, pid, overrides);
    // One that is complete may well be called shop2 beside shop1.
    const isAlike = problem ? isNearMiss : Object.is;
    const other = others.find(
      (each) => each.startsWith(`${family}~`) && isAlike(lettersOf(name), lettersOf(each.slice(family.length))),
    );
    const made = `${overrides[0]?.location} makes a configuration "${printable(pid)}"`;
    if (other) return `${made}, and does not change "${printable(other)}".`;
    return problem
      ? `${made}, which ${problem.component} refuses: "${printable(problem.path.join('.'))}" ${problem.message}.`
      : [];
  });
}

/** As `echo` leaves one on Windows. It may also be meant, so it is kept. */
export const blanksInSecrets = (inForce: ReadonlyMap<string, readonly Override[]>): string[] =>
  [...inForce.values()]
    .flat()
    .filter(({ isSecret, value }) => isSecret && typeof value === 'string' && value !== value.trim())
    .map(({ location }) => `The secret from ${location} begins or ends with a blank, which is part of it.`);
