// What is kept of the starts of a runtime, and for how long. Times are `performance.now()`.

export interface Step {
  /** Its place in the period's `names`. */
  readonly row: number;
  /** A `source` has said that its item is on its way, as a future does. A `wait` may never end. */
  readonly kind: 'call' | 'source' | 'wait' | 'retry' | 'stop';
  label: string;
  readonly from: number;
  to: number | undefined;
  /** The place of the step that it followed from: its instance's last, or that of the provider that ended a wait. */
  readonly previous: number | undefined;
  /** For a call: when it returned, which a promise outlasts, and in which synchronous cascade. */
  returned?: number;
  cascade?: number;
  failed?: true;
  /** It is on no path: it came after its instance was active, or before the record began. */
  isAside?: true;
}

/** A change, and all that followed from it. */
export interface Period {
  readonly id: number;
  readonly kind: 'start' | 'restart' | 'wake';
  /** What began it, as in "db stopped". */
  readonly cause: string;
  from: number;
  /** When something last happened in it. */
  last: number;
  names: string[];
  steps: Step[];
  /** The rows whose last attempt in it has failed. */
  readonly failed: Set<number>;
  /** How many more steps it has room for. Below zero, that many are missing. */
  room: number;
  /** How many instances had begun before the record did. */
  unseen: number;
}

/** After this long, a change is no part of the one before it. */
const QUIET_MILLISECONDS = 1000;
const MOST_STEPS = 50_000;
const MOST_LATER = 20;

/** Gives its place, or -1 if there is no room. */
export const addRow = ({ names, room }: Period, name: string): number =>
  room > 0 && names.length < MOST_STEPS ? names.push(name) - 1 : -1;

export const addStep = (period: Period, step: Step): number | undefined =>
  period.room-- > 0 ? period.steps.push(step) - 1 : undefined;

/** The first period, and the latest of the others. */
export class Periods {
  readonly all: Period[] = [];
  private count = 0;

  /** For a change that nothing under way has caused. */
  join(kind: Period['kind'], cause: string, now: number): Period {
    const latest = this.all.filter((period) => period.kind === kind).at(-1);
    if (latest && now - latest.last < QUIET_MILLISECONDS && latest.room > MOST_STEPS / 2) return latest;
    const period = {
      id: this.count++,
      kind,
      cause,
      from: now,
      last: now,
      names: [],
      steps: [],
      failed: new Set<number>(),
      room: MOST_STEPS,
      unseen: 0,
    };
    this.makeRoom();
    this.all.push(period);
    return period;
  }

  private makeRoom(): void {
    const later = this.all.slice(1);
    let size = later.reduce((sum, { steps }) => sum + steps.length, 0);
    for (const period of later) {
      if (size <= MOST_STEPS && this.all.length <= MOST_LATER) return;
      size -= period.steps.length;
      this.all.splice(1, 1);
      // Instances still refer to it.
      Object.assign(period, { names: [], steps: [], failed: new Set(), room: 0 });
    }
  }
}
