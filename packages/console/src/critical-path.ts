// Accounts for every moment of a period: back from the step that ended last, through what each step followed from.
import type { Period, Step } from '#runtime';
import type { PathStep } from './protocol.js';

/** A call that kept the thread for less than this share of the period is not named. */
const NOTABLE_SHARE = 0.01;
/** A wait counts as held up from the earliest moment since which the thread was nine tenths busy. */
const COST_OF_IDLING = 9;
const OTHER_WORK = 'short calls of others, the runtime itself, or a queue';

type Call = Step & { readonly returned: number };

/** Of those that have not ended, the one that has lasted longest. A plain wait is never the end: it may be for ever. */
export function lastStepOf({ steps }: Period): Step | undefined {
  let last: Step | undefined;
  for (const step of steps) {
    if (step.kind === 'wait' || step.isAside) continue;
    if (!last || (last.to !== undefined && (step.to ?? Infinity) >= last.to)) last = step;
  }
  return last;
}

/** Builds the path from its end. */
class Walk {
  readonly path: PathStep[] = [];
  /** Those that began before `time`, in order. */
  private readonly calls: Call[];
  private readonly notable: number;

  constructor(
    private readonly period: Period,
    private time: number,
  ) {
    this.calls = period.steps.filter((step): step is Call => step.returned !== undefined);
    this.notable = NOTABLE_SHARE * (time - period.from);
  }

  /** A promise or a timer that is due goes unheard while others keep the thread, and that time is theirs. */
  step(step: Step): void {
    this.gap(this.busySince(step.returned ?? step.from, step.cascade), OTHER_WORK);
    this.add({ name: this.period.names[step.row], label: step.label }, step.from);
  }

  /** Time that is no step's on the path. */
  gap(from: number, label: string): void {
    for (let call = this.lastCall(); call && call.returned > from; call = this.lastCall()) {
      this.calls.pop();
      if (call.returned - call.from < this.notable || call.returned === call.from) continue;
      if (call.returned < this.time) this.add({ label }, call.returned);
      this.add({ name: this.period.names[call.row], label: call.label, blocking: true }, Math.max(from, call.from));
    }
    if (from < this.time) this.add({ label }, from);
  }

  private lastCall(): Call | undefined {
    while ((this.calls.at(-1)?.from ?? -Infinity) >= this.time) this.calls.pop();
    return this.calls.at(-1);
  }

  /** The thread is busy during each call, and between two of one cascade. */
  private busySince(from: number, ownCascade: number | undefined): number {
    this.lastCall();
    let [since, best, score] = [this.time, 0, 0];
    let later: Call | undefined;
    const consider = (call: Pick<Call, 'from' | 'returned' | 'cascade'>): void => {
      const between = (later?.from ?? this.time) - Math.min(call.returned, this.time);
      score += between * (later && later.cascade === call.cascade ? 1 : -COST_OF_IDLING);
      score += Math.min(call.returned, this.time) - call.from;
      if (score > best) [since, best] = [call.from, score];
    };
    for (let i = this.calls.length - 1; i >= 0 && (this.calls[i] as Call).from >= from; i--) {
      consider(this.calls[i] as Call);
      later = this.calls[i];
    }
    if (later) consider({ from, returned: from, cascade: ownCascade });
    return since;
  }

  private add(what: Omit<PathStep, 'from' | 'to'>, from: number): void {
    const begin = Math.min(from, this.time);
    this.path.push({ ...what, from: begin - this.period.from, to: this.time - this.period.from });
    this.time = begin;
  }
}

/** Earliest first, with no gaps. Times count from the period's beginning. */
export function criticalPathOf(period: Period, last: Step, end: number): PathStep[] {
  const walk = new Walk(period, end);
  const firstSteps = new Map(period.steps.toReversed().map((step) => [step.row, step]));
  for (let step: Step | undefined = last; step; ) {
    const previous: Step | undefined = period.steps[step.previous ?? -1];
    const isFirst = firstSteps.get(step.row) === step;
    const before = period.unseen > 0 && !previous ? 'the console' : isFirst && period.names[step.row];
    walk.step(step);
    walk.gap(previous ? (previous.to ?? end) : period.from, before ? `before ${before} was added` : OTHER_WORK);
    step = previous;
  }
  return walk.path.reverse();
}
