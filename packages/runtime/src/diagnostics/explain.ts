// Follows who waits for whom down to the root causes, and puts them into words.

import type { Selector } from '../core/contracts.js';
import { inventoryOf } from '../deployments/inventory.js';
import type { Instance } from '../lifecycle/instance.js';
import { type KeyId, shortNameOf } from '../model/keys.js';
import { printable, printableLines } from '../support/text.js';
import { asleepTest, describeLazy, namesSleeper, remarkOnLazy } from './asleep.js';
import { CauseFinder, type Causes, CYCLE_FIX, type Reason } from './causes.js';
import type { Inspected } from './directory.js';
import { type Node, nameOf } from './directory.js';
import { remarksOnIdleGuards } from './idle-guards.js';
import { lookUp } from './names.js';
import { capitalised, listed, path } from './wording.js';

const MOST_CAUSES = 100;

interface RootCause {
  readonly nodes: Node[];
  readonly headline: (names: readonly string[]) => string;
  readonly details: Reason['details'];
}

/** A depth-first search, in a loop, from the nodes that were asked about. */
class Search {
  readonly roots = new Map<string, RootCause>();
  readonly asides = new Map<Node, readonly string[]>();
  private readonly reachedFrom = new Map<Node, Node | undefined>();
  private readonly waiters = new Map<Node, Node[]>();

  constructor(private readonly finder: CauseFinder) {}

  from(start: Node): void {
    if (this.reachedFrom.has(start)) return;
    const stack: { node: Node; next: Node[] }[] = [];
    const depths = new Map<Node, number>();
    const enter = (node: Node, from: Node | undefined): void => {
      const { reasons, waitsFor, asides } = this.finder.causesOf(node);
      if (asides.length > 0) this.asides.set(node, asides);
      this.reachedFrom.set(node, from);
      depths.set(node, stack.push({ node, next: [...new Set(waitsFor)].reverse() }) - 1);
      for (const reason of reasons) this.addReason(node, reason);
    };
    enter(start, undefined);
    let cycles = 0;
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const next = top.next.pop();
      if (!next) {
        depths.delete(top.node);
        stack.pop();
        continue;
      }
      if (!this.waiters.get(next)?.push(top.node)) this.waiters.set(next, [top.node]);
      const depth = depths.get(next);
      if (!this.reachedFrom.has(next)) enter(next, top.node);
      else if (depth !== undefined && ++cycles <= 5) this.addCycle(stack.slice(depth).map(({ node }) => node));
    }
  }

  /** From a node that was asked about to this one. */
  pathTo(node: Node): Node[] {
    const nodes: Node[] = [];
    for (let step: Node | undefined = node; step; step = this.reachedFrom.get(step)) nodes.push(step);
    return nodes.reverse();
  }

  /** Those that wait for these nodes, directly or not, and have not been named yet. */
  heldUpBy(nodes: readonly Node[], named: Set<Node>): Node[] {
    const queue = [...nodes];
    for (const node of queue)
      for (const waiter of this.waiters.get(node) ?? [])
        if (!named.has(waiter) && named.add(waiter)) queue.push(waiter);
    return queue.slice(nodes.length);
  }

  private addReason(node: Node, { predicate, details }: Reason): void {
    const plural = predicate.replace(/^is /, 'are each ').replace(/^has /, 'have ');
    const root = this.roots.get(predicate) ?? {
      nodes: [],
      details,
      headline: (names) => `${listed(names)} ${names.length > 1 ? plural : predicate}`,
    };
    if (root.nodes.at(-1) !== node) root.nodes.push(node);
    this.roots.set(predicate, root);
  }

  private addCycle(nodes: Node[]): void {
    const headline = (names: readonly string[]): string =>
      `${listed(names)} cannot start: they are in a cycle of required dependencies.\n  ${path([...names, names[0] as string], ' needs ', ', which needs ')}.`;
    this.roots.set(`cycle ${this.roots.size}`, { nodes, headline, details: () => ({ fix: CYCLE_FIX }) });
  }
}

function block(headline: string, details: Reason['details'], last: readonly string[] = []): string {
  const { notes = [], fix } = details?.() ?? {};
  return [printableLines(headline), ...[...notes, ...(fix ? [`Fix: ${fix}`] : []), ...last].map(printable)].join(
    '\n  ',
  );
}

function explainNodes(finder: CauseFinder, nodes: readonly Node[]): string[] {
  const search = new Search(finder);
  for (const node of nodes) search.from(node);
  const roots = [...search.roots.values()];
  const named = new Set(roots.flatMap((root) => root.nodes));
  const blocks = roots.slice(0, MOST_CAUSES).map(({ nodes: own, headline, details }) => {
    const steps = nodes.length === 1 ? search.pathTo(own[0] as Node) : [];
    const heldUp = nodes.length === 1 ? [] : search.heldUpBy(own, named);
    const asides = new Set([...steps, ...heldUp].flatMap((node) => search.asides.get(node) ?? []));
    const last = [...asides].slice(0, 3);
    if (steps.length > 1) last.push(`${path(steps.map(nameOf), ' is waiting for ', ', which is waiting for ')}.`);
    if (heldUp.length > 0)
      last.push(`${listed(heldUp.map(nameOf))} ${heldUp.length > 1 ? 'are' : 'is'} waiting because of this.`);
    return block(headline(own.map(nameOf)), details, last);
  });
  if (roots.length > MOST_CAUSES)
    blocks.push(`There are ${roots.length - MOST_CAUSES} more causes. Ask about one component with explain(name).`);
  return blocks;
}

/** What is worth knowing of an instance that runs. */
function remarksOn({ name, dependencies, state }: Instance): string[] {
  if (state !== 'active') return [];
  const passed = [
    ...new Set(dependencies.flatMap((dependency) => dependency.passedOver()).map((candidate) => candidate.name)),
  ];
  const unserved = dependencies.filter(({ connection }) => connection?.behind?.().length === 0);
  return [
    ...(passed.length > 0 ? [`${name} passed over ${listed(passed)}, which cannot run without ${name}.`] : []),
    ...unserved.map(({ best }) => `${name} has no provider of ${best?.name} now, so its calls wait for one.`),
  ];
}

export const explainInstances = (inspected: Inspected, instances: readonly Node[]): string =>
  explainNodes(new CauseFinder(inspected), instances).join('\n\n');

export function explainByName(inspected: Inspected, name: string | undefined): string {
  const finder = new CauseFinder(inspected);
  const { directory } = inspected;
  const { instances, deployments } = name === undefined ? inventoryOf(inspected.root) : lookUp(inspected, name);
  const lazy = describeLazy(inspected).filter(({ component }) => name === undefined || component === name);
  const hasSleepers = lazy.some(({ asleep }) => asleep > 0);
  const idle = deployments.filter(
    ({ targets, isEmpty }) => targets?.hasFailed || (name !== undefined && isEmpty && !hasSleepers),
  );
  // Nothing else would tell of a disabled name that no instance has now.
  const dormant = [...(inspected.disabled?.names ?? [])].filter(
    (each) => (name === undefined || (each === name && idle.length === 0)) && !lookUp(inspected, each).instances.length,
  );
  const remarks = dormant.map((each) => `${printable(each)} is disabled, and has no instance now.`);
  if (name !== undefined && instances.length + idle.length + lazy.length + dormant.length === 0) {
    if (namesSleeper(inspected, String(name))) return `${printable(name)} is asleep.`;
    const names = [...new Set(directory.named().deployments.map(nameOf))];
    const alike = names.filter((other) =>
      other.toLowerCase().includes(String(name).toLowerCase().split('/')[0] as string),
    );
    return `No component is named "${printable(name)}". ${names.length === 0 ? 'None has been added.' : `Try ${listed(alike.length > 0 ? alike : names).replace(/ and (?!\d)/, ' or ')}.`}`;
  }
  const active = instances.filter(({ state }) => state === 'active');
  const isAsleep = asleepTest(inspected);
  const asleep = new Set(instances.filter(isAsleep));
  const blocks = explainNodes(finder, [
    ...instances.filter((each) => each.state !== 'active' && !asleep.has(each)),
    ...idle,
  ]);
  if (name !== undefined && asleep.size > 0)
    blocks.push(`${listed(Array.from(asleep, nameOf))} ${asleep.size > 1 ? 'are' : 'is'} asleep.`);
  if (name !== undefined && active.length > 0)
    blocks.push(`${listed(active.map(nameOf))} ${active.length > 1 ? 'are' : 'is'} active.`);
  else if (name === undefined && blocks.length === 0)
    blocks.push(`Every component is active${hasSleepers ? ' or asleep' : ''}.`);
  return [
    ...blocks,
    ...remarks,
    ...(name === undefined ? remarksOnIdleGuards(inspected).slice(0, MOST_CAUSES) : []),
    ...lazy.map(remarkOnLazy),
    ...instances.flatMap(remarksOn).slice(0, MOST_CAUSES).map(printable),
  ].join('\n\n');
}

/** Why a lookup found nothing. */
export function explainService(inspected: Inspected, key: KeyId, selector: Selector): string {
  if (inspected.root.state !== 'running')
    return `There is no ${shortNameOf(key)}: the runtime is ${inspected.root.state}.`;
  const finder = new CauseFinder(inspected);
  const causes: Causes = { reasons: [], waitsFor: [], asides: [] };
  finder.addReason(causes, { key, selector }, '');
  const [reason] = causes.reasons;
  if (reason) return block(capitalised(reason.predicate.slice(2)), reason.details);
  const names = [...new Set(causes.waitsFor)].map(nameOf);
  const why =
    causes.asides[0] ?? `${listed(names)} would provide one, but ${names.length > 1 ? 'are' : 'is'} not running.`;
  return [
    `There is no ${shortNameOf(key)}${selector.text}. ${printable(why)}`,
    ...explainNodes(finder, causes.waitsFor),
  ].join('\n\n');
}
