// What one version of a bundle had in the runtime, and what to warn of if the next lacks some of it.
import type { Runtime } from 'mortise/runtime';
import { componentsIn, listed, type PidUse, pidUsesIn, printableLines, warnOfRenamesIn } from '#runtime';
import { PREFIX } from '../isolation/protocol.js';
import type { Activation } from './activation.js';
import type { Host } from './host.js';

/** Only text, since more would keep its code alive. */
export interface Footprint {
  readonly revision: number;
  readonly components: readonly string[];
  readonly uses: readonly PidUse[];
}

export const footprintOf = ({ context: { runtime }, revision }: Activation): Footprint => ({
  revision: revision.number,
  components: componentsIn(runtime),
  uses: pidUsesIn(runtime).filter(
    ({ owners, component }) => owners[0] === revision.title && !component.startsWith(PREFIX),
  ),
});

/** `title` is that of the new version, which has been accepted and runs. */
export function warnOfLosses({ runtime, settings }: Host, title: string, before: Footprint, now: Footprint): void {
  warnOfRenamesIn(runtime, before.components, now.components);
  const loss = lostConfigurations(runtime, before.uses, now.uses);
  if (loss) settings.logger.warn(printableLines(`${title} was updated, but ${loss}`));
}

const covers = (subject: string, pid: string): boolean =>
  subject.endsWith('~') ? pid.startsWith(subject) : pid === subject;

const quoted = (pid: string): string => JSON.stringify(pid.replace(/~$/, '~NAME'));

const theConfigurations = (pids: readonly string[]): string =>
  `the ${pids.length > 1 ? 'configurations' : 'configuration'} ${listed(pids.map(quoted))}`;

/** After a slip in a pid nothing fails or waits: a factory component has no instance, and another has its defaults. */
function lostConfigurations(runtime: Runtime, before: readonly PidUse[], now: readonly PidUse[]): string | undefined {
  const count = (uses: readonly PidUse[], subject: string): number =>
    uses.filter((use) => use.subject === subject).length;
  const subjects = [...new Set(before.map(({ subject }) => subject))];
  const dropped = subjects.filter((subject) => count(now, subject) < count(before, subject));
  if (dropped.length === 0) return undefined;
  const stored = runtime.config.list();
  const left = stored.filter((pid) => dropped.some((subject) => covers(subject, pid)));
  const read = [...new Set(pidUsesIn(runtime).map(({ subject }) => subject))];
  const unread = left.filter((pid) => !read.some((subject) => covers(subject, pid)));
  const empty = now.filter(({ subject }) => !subjects.includes(subject) && !stored.some((pid) => covers(subject, pid)));
  if (unread.length === 0 && (left.length === 0 || empty.length === 0)) return undefined;
  return [
    unread.length > 0
      ? `nothing reads ${theConfigurations(unread)} any more.`
      : `one of its components no longer reads ${theConfigurations(left)}.`,
    ...empty.map(({ component, subject }) => `${component} reads ${quoted(subject)}, which has no values.`),
    empty.length > 0
      ? 'Fix: Correct the pid, or move the values to the new one.'
      : 'Fix: If that is meant, delete what is no longer needed.',
  ].join('\n');
}
