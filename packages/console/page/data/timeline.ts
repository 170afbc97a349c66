// Puts a period into words.
import type { PathStep, PeriodView, Timeline } from '../../src/protocol.js';
import { counted, duration } from './text.js';

/** What takes less of the period is left out of the list of the path. */
const NOTABLE_SHARE = 0.01;
const MOST_LABELS = 3;

export const tookOf = (steps: readonly { from: number; to: number }[]): number =>
  steps.reduce((sum, { from, to }) => sum + to - from, 0);

export const titleOf = ({ id, cause, at }: Timeline['periods'][number]): string =>
  id === 0 ? 'Start-up' : `${cause}, ${duration(at)} later`;

/** The attempts of a retry count as one, and the longest comes first. */
function labelsOf(steps: readonly PathStep[]): string {
  const totals = new Map<string, number>();
  for (const { label, from, to, blocking } of steps) {
    const text = `${label.replace(/^(waiting for) retry \d+$/, '$1 retries')}${blocking ? ', which kept the others waiting' : ''}`;
    totals.set(text, (totals.get(text) ?? 0) + to - from);
  }
  const longest = [...totals].sort((a, b) => b[1] - a[1]).slice(0, MOST_LABELS);
  const notable = longest.filter(([, took], index) => index === 0 || took >= NOTABLE_SHARE * tookOf(steps));
  return notable.map(([text, took]) => (notable.length > 1 ? `${text} (${duration(took)})` : text)).join(', ');
}

/** The path, with one entry for each stretch that is one component's. */
export function stretchesOf({ path, took }: PeriodView): { name?: string; took: number; text: string }[] {
  const least = NOTABLE_SHARE * took;
  const stretches: PathStep[][] = [];
  for (const step of path.filter(({ name, from, to }) => name !== undefined || to - from >= least)) {
    const last = stretches.at(-1);
    if (last && last[0]?.name === step.name) last.push(step);
    else stretches.push([step]);
  }
  return stretches
    .filter((steps) => tookOf(steps) >= least)
    .map((steps) => ({ name: steps[0]?.name, took: tookOf(steps), text: labelsOf(steps) }));
}

export function summaryOf({ rows, took, isOver, slowest }: PeriodView): string {
  const whole = `${counted(rows.length, 'component')} in ${duration(took)}${isOver ? '' : ' so far'}.`;
  if (!slowest) return whole;
  const part = duration(slowest.took);
  return `${whole} ${slowest.name ? `${slowest.name} took the most of it: ${part}` : `${part} of it is no single component's`}.`;
}

export function caveatsOf({ unseen, dropped }: PeriodView): string[] {
  const late = `${counted(unseen, 'component')} had begun before the console was added. Of that time only each one's last factory, init and start are known: no constructor, wait or earlier attempt, and so no path. Add the console first, or in the same call.`;
  const full = `The record of this period is full. ${counted(dropped, 'step is', 'steps are')} missing, so no path is given.`;
  return [...(unseen > 0 ? [late] : []), ...(dropped > 0 ? [full] : [])];
}
