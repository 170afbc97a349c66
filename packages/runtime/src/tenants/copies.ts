// A tenant's file is often made by copying another's. If the tenant in it is left as it was, nothing fails, and one
// tenant's requests may go to the other's database. So it is worth a warning (rule N1).
import type { Scalar } from '../properties.js';
import { type Bag, isIn, itemsOf, sizeOf } from '../support/bag.js';
import { printable } from '../support/text.js';

/** So that "acme-replica" has the word "acme", and "acme2" does not. */
const wordsOf = (text: string): string => ` ${text.replace(/[^\p{L}\p{N}]+/gu, ' ')} `;

/** The warning, if `added` leaves a tenant with one configuration that is named after it and one that is not. */
export function describeCopy(
  family: string,
  by: string,
  tenant: Scalar,
  pids: Bag<string>,
  added: string,
): string | undefined {
  if (sizeOf(pids) < 2) return undefined;
  const original = `${family}${tenant}`;
  if (!isIn(pids, original)) return undefined;
  const isForeign = (pid: string): boolean => !wordsOf(pid.slice(family.length)).includes(wordsOf(`${tenant}`));
  const copy = (added === original ? [...itemsOf(pids)] : [added]).find(isForeign);
  if (copy === undefined) return undefined;
  const what = `${copy} has the same ${by} as ${original}, so either may serve ${tenant}.`;
  const fix = `If it is a copy, change its "${by}". If both are meant, put "${tenant}" in its name, as in ${original}-replica.`;
  return `${printable(what)}\nFix: ${printable(fix)}`;
}
