// Records each call, wait and retry of the instances, and what each followed from. It exists only while a console wants it.
import type { Participant } from '../core/participant.js';
import type { Observer } from '../core/reporter.js';
import type { Dependency } from '../dependencies/dependency.js';
import { Group } from '../deployments/group.js';
import { inventoryOf } from '../deployments/inventory.js';
import type { Instance } from '../lifecycle/instance.js';
import type { InstanceState } from '../model/events.js';
import { shortNameOf } from '../model/keys.js';
import { Original } from '../services/original.js';
import { CustomConnection, nameOfSource } from '../sources/custom.js';
import { isThenable } from '../support/async.js';
import type { Kernel } from './kernel.js';
import { addRow, addStep, type Period, Periods, type Step } from './periods.js';

/** An instance in the latest period that it had a part in. */
interface Track {
  readonly period: Period;
  readonly row: number;
  /** What its next step follows from. */
  previous: number | undefined;
  /** Its latest step. */
  step: Step | undefined;
  /** The cascade in which it last moved. */
  cascade: number;
  /** One of the dependencies that it lacks. When that comes and no other is lacking, it has ended the wait. */
  awaited: Dependency | undefined;
  /** It is active, or has given up. */
  isDone: boolean;
}

/** A shorter call of an active instance holds nobody up. */
const NOTABLE_MILLISECONDS = 1;

export class StartRecorder implements Observer<Instance> {
  readonly periods = new Periods();
  ignores = (_component: string): boolean => false;
  private readonly tracks = new WeakMap<Participant, Track>();
  /** All that happens in one synchronous cascade is of one period. */
  private current: { readonly cascade: number; readonly period: Period } | undefined;

  constructor(private readonly kernel: Kernel) {}

  /** Takes over what little the instances know of their own past. */
  catchUp(): void {
    const instances = inventoryOf(this.kernel.root).instances.filter((each) => this.follows(each));
    if (instances.length === 0) return;
    const now = performance.now();
    const period = this.periods.join('start', 'The console was added', now);
    let last: number | undefined;
    for (const instance of instances) {
      const track = this.enter(instance, period);
      const { state, calling, activation } = instance;
      if (state !== 'waiting') period.unseen++;
      for (const { step: label, from, to } of activation?.requests?.timings ?? []) {
        addStep(period, { row: track.row, kind: 'call', label, from, to, previous: undefined, isAside: true });
        period.from = Math.min(period.from, from);
        last = Math.max(last ?? to, to);
      }
      track.isDone = state === 'active' || state === 'failed';
      if (state === 'failed') this.moved(instance, state);
      else if (calling !== undefined && !track.isDone) begin(track, 'call', calling);
      else this.changed(instance);
    }
    period.last = last ?? now;
    this.current = undefined;
  }

  moved(instance: Instance, state: InstanceState | undefined): void {
    if (!this.follows(instance)) return;
    const track = this.tracks.get(instance);
    if (state === undefined || instance.retired || state === 'active') {
      if (track && !track.isDone) this.finish(instance.retired ? track : this.resume(track));
    } else if (!track) this.add(instance);
    else if (state === 'stopping') this.stop(instance, track);
    else if (state === 'failed') this.fail(instance, track);
    else if (state === 'starting') this.start(instance, track);
    else if (track.isDone || (track.step?.kind === 'retry' && !instance.failure?.isDue))
      this.enter(instance, this.periodFor('restart', `${instance.name} tried again`));
    else end(this.resume(track));
  }

  /** Its state or one of its dependencies has changed. */
  changed(instance: Instance): void {
    const track =
      instance.state === 'waiting' || instance.state === 'initialized' ? this.tracks.get(instance) : undefined;
    // Until `moved` has heard of the new state, its last step is still open.
    if (!track || track.isDone || (!track.awaited && track.step && track.step.to === undefined)) return;
    if (track.awaited && isLacking(track.awaited)) return;
    if (!instance.dependencies.every(({ connection }) => connection)) return;
    if (!track.step) track.previous ??= this.lastNeededBy(instance, track.period)?.previous;
    const awaited = instance.dependencies.find(isOnItsWay) ?? instance.dependencies.find(isLacking);
    if (!awaited) {
      if (track.awaited) this.release(instance, track, track.awaited);
      return;
    }
    if (track.awaited && track.step?.kind === 'wait' && !isExpected(awaited)) track.step.label = labelOf(awaited);
    else begin(track, isExpected(awaited) ? 'source' : 'wait', labelOf(awaited));
    track.awaited = awaited;
  }

  failed(subject: object): void {
    const track = this.tracks.get(subject as Participant);
    if (track?.step && !track.isDone) track.step.failed = true;
  }

  run<T>(instance: Instance, callback: () => T): T {
    const track = this.tracks.get(instance);
    if (!track || track.isDone) return this.runAside(instance, callback);
    const step = begin(this.resume(track), 'call', instance.calling ?? 'a callback');
    const close = (): void => void (track.step === step && end(track));
    let isPending = false;
    try {
      const result = callback();
      if (!isThenable(result)) return result;
      // A thenable may do its work at each `then`, so the runtime gets this promise in its place.
      const promise = Promise.resolve(result);
      promise.then(close, close);
      isPending = true;
      return promise as T;
    } finally {
      if (!isPending) close();
      step.returned = step.to ?? performance.now();
      step.cascade = this.cascade;
    }
  }

  /** It is no part of a start, but it keeps the thread from those that are under way. */
  private runAside<T>(instance: Instance, callback: () => T): T {
    const { cascade, current } = this;
    if (current?.cascade !== cascade || !this.follows(instance)) return callback();
    const [from, label] = [performance.now(), instance.calling ?? 'a callback'];
    try {
      return callback();
    } finally {
      const [to, { period }, track] = [performance.now(), current, this.tracks.get(instance)];
      if (to - from >= NOTABLE_MILLISECONDS) {
        const row = track?.period === period ? track.row : addRow(period, instance.name);
        addStep(period, {
          row,
          kind: 'call',
          label,
          from,
          to,
          previous: undefined,
          returned: to,
          cascade,
          isAside: true,
        });
      }
    }
  }

  private add(instance: Instance): void {
    const { name, parent, definition } = instance;
    const above = parent && this.tracks.get(parent);
    if (above && !above.isDone) this.resume(above);
    const period = definition.traits.lazy
      ? this.periodFor('wake', `${name} woke`)
      : this.periodFor('start', `${name} was added`);
    this.enter(instance, period);
  }

  private start(instance: Instance, track: Track): void {
    if (track.awaited) this.release(instance, track, track.awaited);
    // It lacked nothing, and was kept waiting all the same, as one is that is disabled.
    else if (track.cascade !== this.cascade)
      this.enter(instance, this.periodFor('start', `${instance.name} could start`));
    if (this.tracks.get(instance) === track) track.period.failed.delete(track.row);
  }

  private stop(instance: Instance, track: Track): void {
    if (instance.error && !track.isDone) this.resume(track);
    else begin(this.enter(instance, this.periodFor('restart', `${instance.name} stopped`)), 'stop', 'stopping');
  }

  private fail({ failure }: Instance, track: Track): void {
    this.finish(this.resume(track));
    track.period.failed.add(track.row);
    if (failure?.retryDelay === undefined) return;
    track.isDone = false;
    begin(track, 'retry', `waiting for retry ${failure.retries + 1}`);
  }

  private finish(track: Track): void {
    end(track);
    track.awaited = undefined;
    track.isDone = true;
  }

  /** The last dependency that it lacked has come. */
  private release(instance: Instance, waiting: Track, dependency: Dependency): void {
    const isCause = (track: Track): boolean => track.cascade === this.cascade || !track.isDone;
    const provider = this.lastProviderOf(dependency, isCause);
    const own = waiting.step?.kind === 'source' ? waiting.period : undefined;
    const period = provider?.period ?? own ?? this.periodFor('start', `${instance.name} could start`);
    const track = this.enter(instance, period);
    if (track !== waiting) begin(track, 'wait', labelOf(dependency), period.from);
    end(track);
    if (provider) track.previous = provider.previous;
  }

  /** What a new instance follows from: its parent, or a provider that is there already. */
  private lastNeededBy({ parent, dependencies }: Instance, period: Period): Track | undefined {
    const accepts = (track: Track): boolean => track.period === period;
    let last = this.later(undefined, parent, accepts);
    for (const dependency of dependencies)
      if (dependency.required) last = this.lastProviderOf(dependency, accepts, last);
    return last;
  }

  /** A chain is held back until all its layers have started, so any of them may have been the last. */
  private lastProviderOf({ best }: Dependency, accepts: (track: Track) => boolean, known?: Track): Track | undefined {
    const chain = best?.identity;
    if (!(chain instanceof Original)) return known;
    let last = this.later(known, chain.provider, accepts);
    for (const { layer } of chain.links) last = this.later(last, layer?.provider, accepts);
    return last;
  }

  /** The one whose latest step ended last. */
  private later(
    known: Track | undefined,
    other: Participant | undefined,
    accepts: (track: Track) => boolean,
  ): Track | undefined {
    const track = other && this.tracks.get(other);
    if (!track?.step || !accepts(track)) return known;
    return known && (known.step?.to ?? Infinity) > (track.step.to ?? Infinity) ? known : track;
  }

  private periodFor(kind: Period['kind'], cause: string): Period {
    return this.current?.cascade === this.cascade
      ? this.current.period
      : this.periods.join(kind, cause, performance.now());
  }

  /** Ends its latest step, and has it go on in this period. */
  private enter(instance: Instance, period: Period): Track {
    let track = this.tracks.get(instance);
    if (track) this.finish(track);
    if (track?.period !== period) {
      const row = addRow(period, instance.name);
      track = { period, row, previous: undefined, step: undefined, cascade: 0, awaited: undefined, isDone: false };
      this.tracks.set(instance, track);
    }
    track.isDone = false;
    return this.resume(track);
  }

  private resume(track: Track): Track {
    const { cascade, current } = this;
    track.cascade = cascade;
    if (current?.cascade !== cascade) this.current = { cascade, period: track.period };
    return track;
  }

  private get cascade(): number {
    return this.kernel.scheduler.cascade;
  }

  /** A scoped object is part of its holder's start. */
  private follows({ group, definition }: Instance): boolean {
    return group instanceof Group && !this.ignores(definition.name);
  }
}

function begin(track: Track, kind: Step['kind'], label: string, from?: number): Step {
  end(track);
  const { period, row, previous } = track;
  period.last = performance.now();
  track.step = { row, kind, label, from: from ?? period.last, to: undefined, previous };
  track.previous = addStep(period, track.step);
  return track.step;
}

function end({ step, period }: Track): void {
  if (!step || step.to !== undefined) return;
  step.to = performance.now();
  if (step.kind !== 'wait') period.last = step.to;
}

const isLacking = (dependency: Dependency): boolean => dependency.required && dependency.isEmpty;
const isExpected = ({ connection }: Dependency): boolean =>
  connection instanceof CustomConnection && connection.isExpecting;
const isOnItsWay = (dependency: Dependency): boolean => isLacking(dependency) && isExpected(dependency);

function labelOf({ spec: { need } }: Dependency): string {
  if (need.kind === 'service') return `waiting for ${shortNameOf(need.key)}`;
  if (need.kind === 'configuration') return `waiting for the configuration ${need.pid}`;
  return `waiting for ${need.kind === 'custom' ? nameOfSource(need.source) : 'its target'}`;
}
