import type { Candidate } from '../core/candidate.js';
import type { Dependent } from '../dependencies/matcher.js';
import type { MortiseError } from '../support/errors.js';
import { printable } from '../support/text.js';

const MOST_RESTARTS = 10;
const MOST_TAKEDOWNS = 100;

/** Counts by author, and forgets when the period changes. */
class Counter {
  private period = -1;
  private first: string | undefined;
  private firstCount = 0;
  private others: Map<string, number> | undefined;

  add(period: number, author: string): number {
    if (period !== this.period) {
      this.period = period;
      this.first = author;
      this.firstCount = 0;
      this.others &&= undefined;
    }
    if (author === this.first) return ++this.firstCount;
    this.others ??= new Map();
    const count = (this.others.get(author) ?? 0) + 1;
    this.others.set(author, count);
    return count;
  }
}

/** Ends the loops in which an instance, by starting or stopping, brings about its own next restart. It counts takedowns. */
export class LoopDetector extends Counter {
  /** The cascade in which it failed for a loop, and in which it may not try again. */
  private barredIn = -1;
  private restarts: Counter | undefined;

  constructor(private readonly instance: Dependent) {
    super();
  }

  get isBarred(): boolean {
    return this.barredIn === this.instance.host.scheduler.cascade;
  }

  /** May it restart for a better constructor argument? */
  allowsRestart(better: Candidate): boolean {
    const { instance } = this;
    this.restarts ??= new Counter();
    if (this.restarts.add(instance.host.scheduler.epoch, better.author) <= MOST_RESTARTS) return true;
    instance.host.reporter.warn(
      instance,
      `${printable(instance.name)} has restarted ${MOST_RESTARTS} times to get ${printable(better.name)}, which goes away each time, so it keeps the argument that it has.\nFix: take that service in a field, which moves without a restart.`,
    );
    return false;
  }

  /** Reports and returns an error if this takedown is one too many. */
  countTakedown(author: string): MortiseError | undefined {
    const { instance } = this;
    const { scheduler, reporter } = instance.host;
    // Cutting a loop starts every count anew, so that those which only depend on it do not fail too.
    if (this.add(scheduler.cascade + scheduler.loopsCut, author) < MOST_TAKEDOWNS) return undefined;
    scheduler.loopsCut++;
    this.barredIn = scheduler.cascade;
    const what = `${instance.name} is in a loop with ${author}, which took it down ${MOST_TAKEDOWNS} times in one cascade.`;
    const fix = `Keep the callbacks of ${instance.name}, and of what depends on it, from changing what it needs.`;
    return reporter.problem(instance, 'restart-loop', what, fix);
  }
}
