// A factory component that is renamed has no partner, so a slip in its pid does not undo the replacement (rule R4).
import { familyOf } from '../configuration/table.js';
import type { Deployment } from '../deployments/deployment.js';
import { listed } from '../diagnostics/wording.js';
import type { Kernel } from './kernel.js';
import type { Member } from './replacement-plan.js';

function familyIn({ definition }: Deployment): string[] {
  const { target } = definition.traits;
  return target?.kind === 'configuration' ? [familyOf(target.pid)] : [];
}

/** Gets the members of a set before and after a replacement. */
export function warnOfUnread(
  { configurations, reporter }: Kernel,
  before: readonly Member[],
  after: readonly Member[],
): void {
  const old = new Set(before.flatMap(({ deployment }) => familyIn(deployment)));
  const isEmpty = (family: string): boolean => !old.has(family) && !configurations.isConfigured(family);
  const idle = after.find(({ deployment }) => familyIn(deployment).some(isEmpty))?.deployment;
  if (!idle) return;
  const stored = [...old].flatMap((family) => [...configurations.members(family)]);
  const unread = stored.filter((pid) => configurations.readersOf(pid).length === 0).map((pid) => `"${pid}"`);
  const { name } = idle.definition;
  if (unread.length > 0)
    reporter.warn(
      { name },
      `Nothing reads ${listed(unread)} any more, and ${name} reads "${familyIn(idle)}NAME", which has no values.`,
    );
}
