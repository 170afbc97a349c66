// Runs in the application's page, under Vite's dev server only, and answers the console's questions there.
import { createRuntime, type Runtime } from 'mortise/runtime';
import { messageOf, recordStarts, replacementLogOf, rootOf } from '#runtime';
import { ABSENT } from '../protocol.js';
import { configurationOf } from '../readings/configuration.js';
import { listConfigurations } from '../readings/configuration-list.js';
import { BATCH_MILLISECONDS, Backlog, followEvents } from '../readings/events.js';
import { stateOf } from '../readings/state.js';
import { timelineOf } from '../readings/timeline.js';
import type { Question, Questions, ToPage, ToServer } from './messages.js';

interface Hot {
  on<Event extends keyof ToPage>(event: Event, listener: (data: ToPage[Event]) => unknown): void;
  send<Event extends keyof ToServer>(event: Event, data: ToServer[Event]): void;
}

function questionsOn(runtime: Runtime): Questions {
  // A count, since a hash would let a reader try guesses at a secret.
  const seen = new Map<string, { readonly json: string; readonly count: number }>();
  const revisionOf = (pid: string): string => {
    const json = JSON.stringify(runtime.config.get(pid));
    if (json === undefined) return ABSENT;
    const last = seen.get(pid);
    const count = (last?.count ?? 0) + Number(last?.json !== json);
    seen.set(pid, { json, count });
    return String(count);
  };
  return {
    state: (title, brief) => ({ ...stateOf(runtime, { title, brief, readOnly: true }), inBrowser: true }),
    timeline: (period) => timelineOf(runtime, period),
    why: (name) => ({ explanation: runtime.explain(name), causes: runtime.causes(name) }),
    configuration: (pid) => configurationOf(runtime, pid, revisionOf(pid)),
    configurations: (search, limit) => listConfigurations(runtime, search, limit),
  };
}

class Inspector {
  /** Those that have not stopped, oldest first. The newest is shown. */
  private readonly runtimes = new Map<Runtime, Questions>();
  private stopFollowing: (() => void) | undefined;

  constructor(private readonly hot: Hot) {
    hot.on('mortise:console:ask', (question) => this.answer(question));
    hot.on('mortise:console:follow', (isWanted) => this.follow(isWanted));
  }

  meet(runtime: Runtime): void {
    if (this.runtimes.has(runtime) || runtime.state !== 'running') return;
    this.runtimes.set(runtime, questionsOn(runtime));
    replacementLogOf(runtime);
    recordStarts(runtime);
    this.hot.send('mortise:console:runtime', true);
    void runtime.stopped.then(() => {
      this.runtimes.delete(runtime);
      this.hot.send('mortise:console:runtime', this.runtimes.size > 0);
    });
  }

  private async answer({ id, name, parameters }: Question): Promise<void> {
    try {
      const questions = [...this.runtimes.values()].at(-1);
      if (!questions) throw new Error("The page's runtime has stopped.");
      const value = await Reflect.apply(questions[name], undefined, parameters);
      this.hot.send('mortise:console:answer', { id, value });
    } catch (error) {
      this.hot.send('mortise:console:answer', { id, error: { message: messageOf(error), code: Object(error).code } });
    }
  }

  private follow(isWanted: boolean): void {
    this.stopFollowing?.();
    const runtime = isWanted ? [...this.runtimes.keys()].at(-1) : undefined;
    const backlog = new Backlog();
    let isDue = false;
    const flush = (): void => {
      isDue = false;
      this.hot.send('mortise:console:events', backlog.take());
    };
    this.stopFollowing =
      runtime &&
      followEvents(runtime, (entry) => {
        backlog.add(entry);
        if (!isDue) setTimeout(flush, BATCH_MILLISECONDS);
        isDue = true;
      });
  }
}

/** Hears of each runtime at its first `add`. */
export function inspect(hot: Hot): void {
  const inspector = new Inspector(hot);
  const runtimes: Runtime = Object.getPrototypeOf(createRuntime());
  const { add } = runtimes;
  runtimes.add = function (this: Runtime, ...components) {
    if (components.length > 0) inspector.meet(rootOf(this));
    return add.apply(this, components);
  };
}
