/** Whether a word may be a mistyped name: by one slip, or by two in a long name. */
export const isNearMiss = (word: string, name: string): boolean =>
  name.length >= 3 && isWithin(word, name, name.length >= 8 ? 2 : 1);

/** A slip is a letter that is wrong, missing or extra, or two letters that have changed places. */
function isWithin(a: string, b: string, slips: number): boolean {
  if (a === b) return true;
  if (slips === 0 || Math.abs(a.length - b.length) > slips) return false;
  let at = 0;
  while (a[at] === b[at]) at++;
  const after = (inA: number, inB: number): boolean => isWithin(a.slice(at + inA), b.slice(at + inB), slips - 1);
  return after(1, 1) || after(1, 0) || after(0, 1) || (a[at] === b[at + 1] && a[at + 1] === b[at] && after(2, 2));
}
