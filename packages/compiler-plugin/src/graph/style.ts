// The looks that the DOT and Mermaid drawings share.
import type { GraphEdge, GraphNode } from './format.js';

export type Look = GraphNode['kind'] | 'guard' | 'missing';

export const COLORS: Readonly<Record<Look, { readonly fill: string; readonly line: string }>> = {
  component: { fill: '#dbeafe', line: '#3b82f6' },
  aspect: { fill: '#ede9fe', line: '#8b5cf6' },
  guard: { fill: '#ffedd5', line: '#ea580c' },
  adapter: { fill: '#d1fae5', line: '#059669' },
  factory: { fill: '#fef9c3', line: '#ca8a04' },
  registration: { fill: '#f1f5f9', line: '#64748b' },
  service: { fill: '#ffffff', line: '#64748b' },
  configuration: { fill: '#f8fafc', line: '#94a3b8' },
  source: { fill: '#f8fafc', line: '#94a3b8' },
  missing: { fill: '#fee2e2', line: '#dc2626' },
};

export const lookOf = ({ kind, guard, missing }: GraphNode): Look => (missing ? 'missing' : guard ? 'guard' : kind);

const LONGEST_LABEL = 60;
const MOST_DETAILS = 4;

/** One line of limited length, with nothing in it that XML refuses. */
export function oneLine(text: string): string {
  const characters = [...text.replace(/\s+/g, ' ').replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD')];
  return characters.length > LONGEST_LABEL
    ? `${characters.slice(0, LONGEST_LABEL - 1).join('')}…`
    : characters.join('');
}

export const detailLines = ({ details }: GraphNode): string[] =>
  (details.length > MOST_DETAILS ? [...details.slice(0, MOST_DETAILS - 1), '…'] : details).map(oneLine);

export function captionOf({ kind, label, missing }: GraphEdge): string {
  const verb = kind === 'adapts' || (kind === 'wraps' && missing) ? kind : undefined;
  return oneLine([verb, label].filter(Boolean).join(' '));
}
