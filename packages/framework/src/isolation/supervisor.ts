// Runs a bundle in a child process for as long as the bundle is active, and starts another when one ends.
import { type Addable, type Bundle, component, MortiseError } from 'mortise/runtime';
import { addProcessNames, partsOf } from '#runtime';
import type { Activator, BundleContext } from '../api.js';
import type { Host } from '../bundles/host.js';
import type { Revision } from '../bundles/revision.js';
import { LONGEST_TIMER } from './channel.js';
import { ChildNames } from './names.js';
import { planFor } from './plan.js';
import { type Ending, PREFIX, type ToHost } from './protocol.js';
import { refuseGuards, stoppedEarly } from './refusals.js';
import { Run } from './run.js';
import { STAND_IN, StandIns } from './stand-ins.js';
import { Unexported } from './unexported.js';

const FIRST_DELAY = 100;
/** A process that has run for this long begins the count anew. */
const LONGEST_DELAY = 30_000;
/** The key of the stand-in for a process that has ended. No instance has an empty one. */
const PROCESS = '';

/** What runs in the host in place of the bundle's own code. */
export function supervisorOf(
  revision: Revision,
  bundle: Bundle,
  host: Host,
): { components: Addable[]; activator: Activator; outage(): string | undefined } {
  refuseGuards(revision.description.guards);
  let supervisor: Supervisor;
  return {
    components: [component(`${PREFIX}${bundle.name}:services`, STAND_IN).onStop(() => supervisor.withdraw())],
    activator: {
      start(context) {
        supervisor = new Supervisor(revision, bundle, host, context);
        return supervisor.start();
      },
      stop: () => supervisor.stop(),
    },
    outage: () => supervisor?.outage,
  };
}

class Supervisor {
  /** Why the last process ended, until the next has added its components. */
  outage: string | undefined;
  readonly #names: ChildNames;
  readonly #standIns: StandIns;
  readonly #unexported: Unexported;
  #run: Run | undefined;
  /** The last one that got as far as to read configurations. */
  #former: Run | undefined;
  #timer: NodeJS.Timeout | undefined;
  #delay = FIRST_DELAY;

  constructor(
    private readonly revision: Revision,
    private readonly bundle: Bundle,
    private readonly host: Host,
    private readonly context: BundleContext,
  ) {
    const { runtime, signal } = context;
    this.#names = new ChildNames(runtime, revision.title, () => this.#run?.caughtUp);
    addProcessNames(runtime, this.#names);
    const place = `the process of ${revision.title}`;
    this.#standIns = new StandIns(runtime, place, (name) => this.#restart(name), this.#names.standIns);
    this.#unexported = new Unexported(runtime, (message) => this.#run?.warn(message));
    signal.addEventListener('abort', () => clearTimeout(this.#timer));
    void runtime.stopped.then(() => {
      clearTimeout(this.#timer);
      for (const run of [this.#former, this.#run]) run?.configurations.forgetReaders();
    });
  }

  get #isWanted(): boolean {
    return !this.context.signal.aborted && this.context.runtime.state === 'running';
  }

  /** Rejects if the process does not get as far as to add the components. It has then gone. */
  async start(): Promise<void> {
    const { revision, bundle, host, context } = this;
    if (context.signal.aborted) throw stoppedEarly();
    const stale = new Set(this.#standIns.keys);
    const run = new Run(host, bundle, context.runtime, planFor(revision, bundle, host.settings), {
      instances: (changed, removed) => {
        for (const [key] of changed) stale.delete(key);
        this.#show(changed, removed);
      },
      asleep: (instances) => {
        this.#names.asleep = new Map(instances);
      },
    });
    this.#run = run;
    this.#standIns.remove(PROCESS);
    const giveUp = (): void => void run.stop().catch(() => {});
    const late = {
      what: 'did not start in time, and was killed.',
      fix: 'Do slow work in a component, or raise startTimeout.',
    };
    const timer = setTimeout(() => run.process.kill(late), Math.min(host.settings.startTimeout, LONGEST_TIMER));
    context.signal.addEventListener('abort', giveUp);
    try {
      await run.started;
    } catch (error) {
      const failure = run.isOver ? run.errorOf(await run.ended, 'Its process') : error;
      await run.stop().catch(() => {});
      if (this.#former) run.configurations.forgetReaders();
      throw failure;
    } finally {
      clearTimeout(timer);
      context.signal.removeEventListener('abort', giveUp);
    }
    this.outage = undefined;
    for (const key of stale) this.#standIns.remove(key);
    this.#former?.configurations.forgetReaders();
    this.#former = run;
    const since = performance.now();
    void run.ended.then((ending) => this.#afterEnd(run, ending, performance.now() - since));
  }

  async withdraw(): Promise<void> {
    // Unless only the component is being restarted.
    if (!this.#isWanted) await this.#run?.withdraw();
  }

  async stop(): Promise<void> {
    await this.#run?.stop();
  }

  readonly #show: ToHost['instances'] = (changed, removed) => {
    this.#unexported.note(changed.map(([, report]) => report));
    for (const [key, report] of changed) this.#standIns.show(key, this.#unexported.explained(report));
    for (const key of removed) this.#standIns.remove(key);
  };

  #afterEnd(run: Run, ending: Ending, lifetime: number): void {
    if (lifetime >= LONGEST_DELAY) this.#delay = FIRST_DELAY;
    const failure = run.errorOf(ending, `The process of ${this.#title}`);
    if (this.#isWanted) this.#startLater(failure);
    else if (!run.wasAskedToStop) this.host.report(failure, this.bundle);
  }

  get #title(): string {
    return `${this.revision.title} (bundle ${this.bundle.id})`;
  }

  #startLater(failure: MortiseError): void {
    if (!this.#isWanted) return;
    const delay = this.#delay;
    this.#delay = Math.min(2 * delay, LONGEST_DELAY);
    this.#timer = setTimeout(() => this.#startAgain(), delay);
    const { what, fix } = partsOf(failure);
    const reason = `${what}\nIt starts again after ${delay} ms.`;
    this.outage = reason;
    this.#standIns.suspend(what, fix);
    this.#standIns.show(PROCESS, {
      name: PREFIX + this.bundle.name,
      component: PREFIX + this.bundle.name,
      state: 'failed',
      reason,
      fix: fix ?? 'Remove the cause, or stop the bundle.',
      exports: [],
      lacks: [],
    });
    this.host.report(new MortiseError('bundle-failed', { what: reason, fix, cause: failure.cause }), this.bundle);
  }

  #startAgain(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (!this.#isWanted) return;
    this.start().catch((cause: unknown) => {
      const { what, fix } = partsOf(cause);
      this.#startLater(
        new MortiseError('bundle-failed', { what: `${this.#title} failed to start again: ${what}`, fix, cause }),
      );
    });
  }

  /** Someone has restarted a stand-in. */
  #restart(name: string): void {
    const timer = this.#timer;
    if (timer) queueMicrotask(() => timer === this.#timer && this.#startAgain());
    else {
      this.#run?.process.channel.tell('restart', name);
      this.#run?.catchUp();
    }
  }
}
