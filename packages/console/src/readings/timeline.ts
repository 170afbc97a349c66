import type { Runtime } from 'mortise/runtime';
import { type Period, periodsOf } from '#runtime';
import { criticalPathOf, lastStepOf } from '../critical-path.js';
import type { PathStep, PeriodView, Timeline, TimelineStep } from '../protocol.js';

function slowestOn(path: readonly PathStep[]): PeriodView['slowest'] {
  const totals = new Map<string | undefined, number>();
  for (const { name, from, to } of path) totals.set(name, (totals.get(name) ?? 0) + to - from);
  const [name, took] = [...totals].sort((a, b) => b[1] - a[1])[0] ?? [];
  return took === undefined ? undefined : { name, took };
}

function viewOf(period: Period): PeriodView {
  const { id, from, names, steps, room, unseen } = period;
  const last = lastStepOf(period);
  const pathEnd = last ? (last.to ?? performance.now()) : from;
  const end = steps.reduce((latest, { isAside, to = from }) => (isAside ? Math.max(latest, to) : latest), pathEnd);
  const rows = names.map((name, row) => ({
    name,
    steps: [] as TimelineStep[],
    ...(period.failed.has(row) && { failed: true as const }),
  }));
  for (const { row, kind, label, failed, from: begin, to = Infinity } of steps) {
    const times = { from: Math.min(begin, end) - from, to: Math.min(to, end) - from };
    rows[row]?.steps.push({ kind, label, ...times, failed, ...(to > end && { unfinished: true }) });
  }
  // With steps missing, any path would be a guess.
  const path = last && room >= 0 ? criticalPathOf(period, last, pathEnd) : [];
  return {
    id,
    took: end - from,
    isOver: !last || last.to !== undefined,
    unseen,
    dropped: Math.max(0, -room),
    rows: rows.filter((row) => row.steps.length > 0),
    path,
    slowest: slowestOn(path),
  };
}

/** Without a period, it gives the start-up. */
export function timelineOf(runtime: Runtime, wanted: string | undefined): Timeline {
  const all = periodsOf(runtime).filter(({ id, steps }) => id === 0 || steps.length > 0);
  const [first] = all;
  const period = wanted ? all.find(({ id }) => String(id) === wanted) : first;
  return {
    periods: all.map(({ id, cause, from }) => ({ id, cause, at: from - (first as Period).from })),
    period: period && viewOf(period),
  };
}
