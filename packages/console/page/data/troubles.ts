// What is amiss besides components that are down.
import type { AbsentSummary, BundleSummary, State } from '../../src/protocol.js';
import { hrefOf } from './address.js';
import type { System, Tone } from './system.js';
import { counted, groupBy, shortName } from './text.js';

export interface Trouble {
  readonly tone: Tone;
  /** Such as "Bundle clock". */
  readonly subject: string;
  /** Such as "is quarantined". */
  readonly predicate: string;
  readonly detail?: string;
  readonly href?: string;
}

export interface Standing extends Pick<Trouble, 'tone' | 'predicate' | 'detail'> {
  /** For a badge, if the bundle's state does not say it. */
  readonly word?: string;
}

/** Why a bundle does not run. Nothing if it does. */
export function standingOf(bundle: BundleSummary, { startLevel = 0 }: State): Standing | undefined {
  const { id, state, problem: detail, quarantined, autostart } = bundle;
  if (id === 0 || (state === 'active' && !detail)) return undefined;
  if (state === 'active') return { tone: 'bad', word: 'process down', predicate: 'has lost its process', detail };
  if (state === 'starting' || state === 'stopping') return { tone: 'busy', predicate: `is ${state}`, detail };
  if (quarantined) return { tone: 'bad', word: 'quarantined', predicate: 'is quarantined', detail };
  if (detail && state === 'installed')
    return { tone: 'waiting', word: 'unresolved', predicate: 'is unresolved', detail };
  if (detail) return { tone: 'bad', word: 'failed', predicate: 'has failed', detail };
  if (autostart && bundle.startLevel > startLevel)
    return { tone: 'waiting', predicate: `waits for start level ${bundle.startLevel}` };
  return { tone: 'plain', predicate: 'is not started' };
}

export const absenceOf = ({ guarded }: AbsentSummary): string =>
  guarded.length > 0
    ? `Its guards keep ${guarded.map(shortName).join(', ')} hidden, until it is back or they are lifted with "absent stop" in the shell.`
    : 'It has left the deploy folder. Its data is kept until "absent uninstall" in the shell.';

function ofFramework(state: State): Trouble[] {
  const { bundles = [], absentBundles = [], undeployed = [] } = state;
  const href = (search?: string): string => hrefOf('bundles', { search });
  return [
    ...bundles.flatMap((bundle) => {
      const standing = standingOf(bundle, state);
      return standing ? { ...standing, subject: `Bundle ${bundle.name}`, href: href(bundle.name) } : [];
    }),
    ...absentBundles.map(
      (absent): Trouble => ({
        tone: absent.guarded.length > 0 ? 'waiting' : 'plain',
        subject: `Bundle ${absent.name ?? absent.id}`,
        predicate: 'is absent',
        detail: absenceOf(absent),
        href: href(absent.name),
      }),
    ),
    ...undeployed.map(
      (file): Trouble => ({
        tone: 'waiting',
        subject: file.replace(/^.*[\\/]/, ''),
        predicate: 'is in the deploy folder, but not installed',
        detail: 'If it was refused, the log says why.',
      }),
    ),
  ];
}

function ofRuntime({ state: { phase, refusals, replacements }, nodes, dormant }: System): Trouble[] {
  const troubles: Trouble[] = [];
  if (phase !== 'running') troubles.push({ tone: 'busy', subject: 'The application', predicate: `is ${phase}` });
  for (const [pid, each] of groupBy(refusals, ({ pid }) => pid)) {
    const detail = each.map(({ message }) => message).join('\n');
    const href = hrefOf('configurations', { pid });
    troubles.push({ tone: 'bad', subject: `Configuration ${pid}`, predicate: 'was refused', detail, href });
  }
  for (const name of dormant) {
    const detail = 'It has no instance now. One that comes, as when its tenant wakes, will not start.';
    troubles.push({ tone: 'waiting', subject: name, predicate: 'is disabled', detail, href: hrefOf('components') });
  }
  const underWay = replacements.filter(({ outcome }) => outcome === 'under way').length;
  if (underWay > 0)
    troubles.push({
      tone: 'busy',
      subject: counted(underWay, 'replacement'),
      predicate: `${underWay > 1 ? 'are' : 'is'} under way`,
    });
  if (nodes.some(({ isLocal, isConnected }) => isLocal && !isConnected))
    troubles.push({ tone: 'bad', subject: 'This node', predicate: 'has lost the cluster', href: hrefOf('nodes') });
  return troubles;
}

const WORST_FIRST: readonly Tone[] = ['bad', 'waiting', 'busy', 'plain'];

export const troublesOf = (system: System): Trouble[] =>
  [...ofRuntime(system), ...ofFramework(system.state)].sort(
    (a, b) => WORST_FIRST.indexOf(a.tone) - WORST_FIRST.indexOf(b.tone),
  );
