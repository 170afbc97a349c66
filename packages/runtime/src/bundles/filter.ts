import type { Filter } from '../filter/condition.js';
import { parseFilter } from '../filter/parse.js';
import { refuseArgument } from '../support/errors.js';
import type { BundleState } from './bundle.js';

/** Picks bundles by their headers and their state. */
export interface BundleSelection {
  /** A test on the headers. */
  filter?: Filter;
  /** The accepted states. Default: `installed`, `resolved` and `active`. */
  stateMask?: BundleState | readonly BundleState[];
}

const STATES: readonly string[] = ['installed', 'resolved', 'starting', 'active', 'stopping'];

/** The filter that selects among `Bundle` services, for `withService`, `adapter` and lookups. */
export function bundleFilter({
  filter,
  stateMask = ['installed', 'resolved', 'active'],
}: BundleSelection = {}): Filter {
  const states = [stateMask].flat();
  if (states.length === 0 || !states.every((state) => STATES.includes(state))) {
    refuseArgument(`${JSON.stringify(stateMask)} is not a state mask.`, `Give one or more of ${STATES.join(', ')}.`);
  }
  // Checked alone, so that a mistake is shown in the user's own text.
  parseFilter(filter);
  if (typeof filter !== 'string') return { ...filter, 'bundle.state': states };
  return `(&${filter}(|${states.map((state) => `(bundle.state=${state})`).join('')}))`;
}
