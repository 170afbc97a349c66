// Filters are read by the runtime's own parser, so that the two can never disagree.

import { component, type Filter, MortiseError } from 'mortise/runtime';
import { partsOf } from '#runtime';
import type { Attributes } from '../detect/attributes.js';
import { isFullyKnown } from '../detect/constants.js';
import { followConstants } from '../detect/mortise-names.js';
import type { Scope } from '../detect/scope.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { locateSpan } from '../diagnostics/locate.js';
import { Mistake } from '../diagnostics/mistake.js';
import { badFilter } from '../diagnostics/problems.js';
import ts from '../load-typescript.cjs';
import type { Fact } from '../manifest/format.js';

export const FILTER_ATTRIBUTES = ['filter', 'adapteeFilter'];

/** Why the runtime would refuse a filter, and the index of the character at fault. */
export function faultOf(filter: Fact): { problem: Diagnostic; index?: number } | undefined {
  if (!isFullyKnown(filter)) return undefined;
  try {
    component('probe').withService({ id: 'probe' }, { filter: filter as Filter });
    return undefined;
  } catch (error) {
    if (!(error instanceof MortiseError)) throw error;
    const { what, fix = '' } = partsOf(error);
    const [headline = what] = what.split('\n');
    const position = /position (\d+)/.exec(headline)?.[1];
    return { problem: badFilter(headline, fix), index: position ? Number(position) - 1 : undefined };
  }
}

const CHARACTER = /\\(?:u\{[\da-f]+\}|u[\da-f]{4}|x[\da-f]{2}|\r\n|.)|\r\n|./gis;

/** Where in the file a character of a string is written. An escape is longer than what it stands for. */
function offsetOf(literal: ts.StringLiteralLike, index: number): number {
  const written = literal.getText().slice(1);
  const characters = [...written.matchAll(CHARACTER)].filter(([text]) => !/^\\[\r\n]/.test(text));
  return literal.getStart() + 1 + (characters[index]?.index ?? written.length - 1);
}

export function checkFilters(scope: Scope, attributes: Attributes): void {
  for (const { node, value } of FILTER_ATTRIBUTES.flatMap((name) => attributes.get(name) ?? [])) {
    const fault = faultOf(value);
    if (!fault) continue;
    const literal = followConstants(scope, node);
    scope.diagnostics.push(
      fault.index !== undefined && ts.isStringLiteralLike(literal)
        ? { ...fault.problem, location: locateSpan(literal.getSourceFile(), offsetOf(literal, fault.index), 1) }
        : new Mistake(node, fault.problem).diagnostic,
    );
  }
}
