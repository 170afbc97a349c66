// A tenant's file is often made by copying another's. If the tenant in it were left as it was, nothing would fail, and
// one tenant's requests could go to the other's database. So such a configuration is not used (rule N1).
import type { Scalar } from '../properties.js';
import { withFix } from '../support/text.js';

/** So that "acme-replica" has the word "acme", and "acme2" does not. */
const wordsOf = (text: string): string => ` ${text.replace(/[^\p{L}\p{N}]+/gu, ' ')} `;

export const isNamedAfter = (tenant: Scalar, name: string): boolean => wordsOf(name).includes(wordsOf(`${tenant}`));

export function describeCopy(copy: string, original: string, by: string, tenant: Scalar): string {
  const what = `${copy} is not used, since it has the ${by} of ${original} and looks like a copy of it.`;
  const fix = `Change its "${by}". If both are meant for ${tenant}, say so in its name, as in ${original}-replica.`;
  return withFix(what, fix);
}
