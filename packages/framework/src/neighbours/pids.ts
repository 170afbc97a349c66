// All bundles read one table of configurations, so one could get the values, and the secrets, that are meant for another.
import type { Runtime } from 'mortise/runtime';
import { defaultPid, ownPidPrefix, type PidUse, pidUsesIn } from '#runtime';
import type { Revision } from '../bundles/revision.js';

const shown = (subject: string): string => JSON.stringify(subject.replace(/~$/, '~NAME'));

/** `db~main` is also one of the configurations of the factory `db~`. */
const overlap = (one: string, other: string): boolean =>
  one === other || (one.endsWith('~') && other.startsWith(one)) || (other.endsWith('~') && one.startsWith(other));

const shares = ({ description }: Revision, { subject }: PidUse): boolean =>
  description.sharedPids.includes(subject.replace(/~.*/s, ''));

const isDefault = ({ subject, component }: PidUse): boolean => subject === defaultPid(component);

function collision(own: Revision, use: PidUse, other: Revision | undefined, theirs: PidUse): string {
  const [first, second] = [`${use.component} of ${own.title}`, `${theirs.component} of ${other?.title ?? 'the host'}`];
  const apart = isDefault(use)
    ? 'Build the bundle with "mortise": { "pids": "own" } in its package.json'
    : `Name the pid after its package, as in "${ownPidPrefix(own.description.name)}${use.subject.replace(/~.*/s, '')}"`;
  return `${[first, second].sort().join(' and ')} both read the configuration ${shown(use.subject)}, so each gets the other's values and secrets. ${apart}. If they are meant to share it, list it under "sharedPids" there.`;
}

/** A bundle that has taken to pids of its own no longer reads what was stored for its earlier versions. */
function leftBehind(runtime: Runtime, own: Revision, { subject, component }: PidUse, all: readonly PidUse[]): string[] {
  const isLeft =
    subject === defaultPid(component, ownPidPrefix(own.description.name)) &&
    !all.some((each) => each.subject === component) &&
    !runtime.config.get(subject) &&
    runtime.config.get(component);
  if (!isLeft) return [];
  return [
    `${component} of ${own.title} reads the configuration ${shown(subject)}, which has no values, and nothing reads ${shown(component)}. If that is meant for this bundle, rename it.`,
  ];
}

/** What to warn of, now that `own` has started. Versions of one package are meant to share their pids. */
export function pidWarnings(runtime: Runtime, own: Revision, running: readonly Revision[]): string[] {
  const all = pidUsesIn(runtime);
  const bundleOf = ({ owners }: PidUse): Revision | undefined => running.find(({ title }) => title === owners[0]);
  return all
    .filter(({ owners }) => owners[0] === own.title)
    .flatMap((use) => {
      const others = all.filter(
        (each) => overlap(each.subject, use.subject) && bundleOf(each)?.description.name !== own.description.name,
      );
      // A pid that the host has named is the host's to hand out.
      if (others.some((each) => !bundleOf(each) && !isDefault(each) && !isDefault(use))) return [];
      const rival = others.find((each) => !shares(own, use) || !shares(bundleOf(each) ?? own, each));
      return rival ? collision(own, use, bundleOf(rival), rival) : leftBehind(runtime, own, use, all);
    });
}
