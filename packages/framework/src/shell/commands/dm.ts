// Felix Dependency Manager's command: the components, what they wait for, and how long they took to start.
import type { DependencySnapshot, InstanceSnapshot, LazySnapshot, Snapshot } from 'mortise/runtime';
import type { Framework } from '../../api.js';
import { ownership } from '../ownership.js';
import type { BuiltIn } from '../shell.js';
import { bundleWords } from './arguments.js';
import { DM_WORDS, type DmOptions, readDmOptions, selectorNamed } from './dm-options.js';
import { type Listed, select } from './dm-selection.js';
import { plain, table, titleOf } from './layout.js';

const HELP = `nodeps, nd                  leave out dependencies
compact, cp                 one short line for each component
notavail, na                only components that are not running, and what they lack
stats, stat, st             add counts
services, s FILTER          only providers of a matching service: s (lang=en)
components, c REGEX,...     only components whose name matches; ! excludes: c Dict,!Test
componentIds, cid, ci IDS   only these components: ci 3,4
bundleIds, bid, bi, b IDS   only these bundles, by id or name
wtf                         the root causes of all that is not running
top [N]                     the N slowest to start (default 10; 0 for all)`;

const shortened = (id: string): string => id.replace(/[^<>,|&\s#]*#/g, '');

function describeDependency({ on, filter, kind, required, available }: DependencySnapshot, compact?: boolean): string {
  const words = [kind, required ? 'required' : 'optional', available ? 'available' : 'unavailable'];
  return compact
    ? `${shortened(on)}${filter ?? ''} ${kind === 'custom' ? 'X' : kind.charAt(0).toUpperCase()} ${required ? 'R' : 'O'} ${available ? 'A' : 'U'}`
    : [on, filter, ...words].filter(Boolean).join(' ');
}

function describeComponent({ id, instance }: Listed, { nodeps, compact, notavail }: DmOptions): string[] {
  const { name, state, dependencies, error, pending, asleep, disabled } = instance;
  const shown = nodeps ? [] : dependencies.filter(({ available }) => !notavail || !available);
  const needs = shown.map((dependency) => plain(describeDependency(dependency, compact)));
  const isActive = state === 'active';
  if (compact)
    return [` [${id}] ${plain(name)} ${isActive ? 'R' : 'U'}${needs.length > 0 ? ` (${needs.join(', ')})` : ''}`];
  if (asleep) return [` [${id}] ${plain(name)} asleep`];
  const remarks = [
    disabled && 'disabled',
    !isActive && state !== 'waiting' && state,
    !isActive && pending && `in ${pending}`,
  ];
  const detail = remarks.some(Boolean) ? ` (${remarks.filter(Boolean).join(', ')})` : '';
  return [
    ` [${id}] ${plain(name)} ${isActive ? 'registered' : 'unregistered'}${detail}`,
    ...[...needs, ...(error ? [plain(error.split('\n')[0])] : [])].map((line) => `    ${line}`),
  ];
}

const describeLazy = ({ component, by, awake, asleep }: LazySnapshot): string =>
  plain(`${component} is lazy by ${by}: ${awake} awake, ${asleep} asleep`);

function listing(listed: readonly Listed[], options: DmOptions): string[] {
  const lines = listed.flatMap((each, i) => [
    ...(each.bundle === listed[i - 1]?.bundle ? [] : [`[${each.bundle.id}] ${each.bundle.name}`]),
    ...describeComponent(each, options),
  ]);
  if (!options.stats) return lines;
  return [
    ...lines,
    'Statistics:',
    ` - Bundles: ${new Set(listed.map(({ bundle }) => bundle)).size}`,
    ` - Components: ${listed.length}`,
    ` - Dependencies: ${listed.reduce((sum, { instance }) => sum + instance.dependencies.length, 0)}`,
  ];
}

function slowest(listed: readonly Listed[], count: number): string {
  const timeOf = ({ timings = [] }: InstanceSnapshot, step?: string): number =>
    timings.reduce((sum, each) => sum + (!step || each.step === step ? each.to - each.from : 0), 0);
  const rows = listed
    .filter(({ instance }) => instance.state === 'active')
    .sort((a, b) => timeOf(b.instance) - timeOf(a.instance))
    .slice(0, count || undefined)
    .map(({ id, instance }) => [
      ...[undefined, 'factory', 'init', 'start'].map((step) => Math.round(timeOf(instance, step))),
      `[${id}] ${instance.name}`,
    ]);
  return table([['Total ms', 'Factory', 'Init', 'Start', 'Component'], ...rows]);
}

function rootCauses(framework: Framework): string {
  const idle = framework.bundles().filter(({ id, state }) => id !== 0 && state !== 'active');
  const notes = idle.map((bundle) => {
    const { state, problem, autostart, startLevel } = bundle;
    const why = autostart && startLevel > framework.startLevel ? `It waits for start level ${startLevel}.` : problem;
    const heading = `Bundle ${titleOf(bundle)} is ${state === 'starting' || state === 'stopping' ? state : 'not started'}.`;
    return why ? `${heading}\n  ${why.replaceAll('\n', '\n  ')}` : heading;
  });
  return [framework.runtime.explain(), ...notes].join('\n\n');
}

export function dmCommand(framework: Framework): BuiltIn {
  // The runtime has names and no numbers. An instance keeps its number for as long as each look finds it.
  let ids = new Map<string, number>();
  let lastId = 0;
  function number(snapshot: Snapshot): Listed[] {
    const bundleOf = ownership(framework.bundles());
    const earlier = ids;
    ids = new Map();
    return snapshot.instances
      .toSorted((a, b) => bundleOf(a).id - bundleOf(b).id)
      .map((instance) => {
        let key = JSON.stringify([instance.owners, instance.name]);
        while (ids.has(key)) key += '+';
        const id = earlier.get(key) ?? ++lastId;
        ids.set(key, id);
        return { id, instance, bundle: bundleOf(instance) };
      })
      .sort((a, b) => a.bundle.id - b.bundle.id || a.id - b.id);
  }

  return {
    name: 'dm',
    usage: '[nodeps] [compact] [notavail] [stats] [s FILTER] [c REGEXES] [ci IDS] [b IDS] | wtf | top [N]',
    summary: 'List the components and their dependencies, or say why some are not running',
    help: HELP,
    run(args, session) {
      const options = readDmOptions(args, framework.properties);
      if (options.wtf) return session.print(rootCauses(framework));
      const snapshot = framework.runtime.inspect({ timings: true });
      const all = number(snapshot);
      if (options.top !== undefined) return session.print(slowest(all, options.top));
      const lines = listing(select(all, options, snapshot, framework), options);
      const isSelective =
        options.notavail || options.services || options.components || options.componentIds || options.bundleIds;
      if (!isSelective) lines.push(...(snapshot.lazy ?? []).map(describeLazy));
      if (lines.length > 0) session.print(lines.join('\n'));
      else session.warn(all.length === 0 ? 'There are no components.' : 'No component matches.');
    },
    complete(args) {
      const selector = selectorNamed(args.at(-1) ?? '');
      if (selector === 'bundleIds') return bundleWords(framework);
      if (selector === 'components') return framework.runtime.inspect().instances.map(({ name }) => name);
      return selector ? [] : DM_WORDS;
    },
  };
}
