// What is written on each node: as little as tells it from the others that are drawn.
import { groupBy } from '../data/text.js';
import type { GraphNode } from './graph.js';

export interface Wording {
  readonly label: string;
  readonly caption: string;
}

const LONG_NAME = 24;
const LONGEST_LABEL = 44;

const elided = (text: string): string =>
  text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL / 2)}…${text.slice(1 - LONGEST_LABEL / 2)}` : text;

/** In `Guard/Route/Database/acme`, the ends tell instances apart, and the middle is the nodes below it. */
function shortenings(name: string): string[] {
  const steps = name.split('/');
  const kept = name.length > LONG_NAME ? steps.slice(2).map((_, index) => steps.slice(0, index + 1)) : [];
  return [...kept.map((first) => elided([...first, '…', steps.at(-1)].join('/'))), elided(name), name];
}

/** Shortest first. */
function choicesFor({ id, label, caption, part, service, provider = service?.provider }: GraphNode): Wording[] {
  // Of several with one name, each but the first has a number in its id.
  const number = / \(\d+\)$/.exec(id)?.[0] ?? '';
  if (part) {
    const mark = part.superseded || label.endsWith(number) ? '' : number;
    return shortenings(label).map((each) => ({ label: each + mark, caption }));
  }
  const sources =
    provider === undefined ? [] : [provider.slice(provider.lastIndexOf('/') + 1), ...shortenings(provider)];
  return [
    { label: elided(label), caption },
    ...sources.map((source) => ({ label: elided(label), caption: `of ${source}${caption && ` · ${caption}`}` })),
    { label: label + number, caption },
  ];
}

export function wordingsOf(nodes: readonly GraphNode[]): Map<string, Wording> {
  const wordings = new Map<string, Wording>();
  // A component's caption is its state, which must not move it.
  const lookOf = ({ part, shape }: GraphNode, { label, caption }: Wording): string =>
    part ? `${label}\n${part.superseded}` : `${shape}\n${label}\n${caption}`;
  const taken = new Set<string>();
  let left = nodes.map((node) => ({ node, choices: choicesFor(node) }));
  while (left.length > 0) {
    const alike = groupBy(left, ({ node, choices }) => lookOf(node, choices[0] as Wording));
    left = [];
    for (const [look, group] of alike) {
      const isClear = group.length === 1 && !taken.has(look);
      for (const { node, choices } of group) {
        if (isClear || choices.length === 1) wordings.set(node.id, choices[0] as Wording);
        else left.push({ node, choices: choices.slice(1) });
      }
      if (isClear) taken.add(look);
    }
  }
  return wordings;
}
