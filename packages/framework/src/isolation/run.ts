// The host's side of one process of a bundle: what the two share, its start and its stop.
import { type Bundle, component, MortiseError, type Runtime, type Sink } from 'mortise/runtime';
import { followDisabled, guardsIn, markIsolated, printableLines, redactorOf } from '#runtime';
import type { Host } from '../bundles/host.js';
import { LONGEST_TIMER } from './channel.js';
import { BundleProcess } from './child-process.js';
import { SharedConfigurations } from './configurations.js';
import { describeError, errorFrom } from './errors.js';
import { type Ending, ISOLATED, type Plan, PREFIX, type ToHost } from './protocol.js';
import { linkServices } from './services.js';
import { STAND_IN } from './stand-ins.js';

/** The rest of `stopTimeout` is for the kill. */
const SHARE_OF_STOP = 0.9;

export class Run {
  readonly process: BundleProcess;
  readonly configurations: SharedConfigurations;
  /** Resolves when its components are added. Rejects if that fails, or the process ends first. */
  readonly started: Promise<void>;
  /** Resolves when the process has gone, its services are withdrawn and its calls have failed. */
  readonly ended: Promise<Ending>;
  readonly #runtime: Runtime;
  readonly #title: string;
  readonly #endImports: () => Promise<unknown>;
  /** Resolves when the last `catchUp` is answered, or the process has gone. */
  caughtUp: Promise<void> | undefined;
  #sink: Sink<undefined> | undefined;
  #isBehind = false;
  #stopped: Promise<void> | undefined;
  #isOver = false;

  constructor(
    private readonly host: Host,
    private readonly bundle: Bundle,
    parent: Runtime,
    plan: Plan,
    reports: Pick<ToHost, 'instances' | 'asleep'>,
  ) {
    this.#title = `${plan.bundle.name}@${plan.bundle.version}`;
    // The factory of a scoped service is told this name.
    this.#runtime = parent.child(this.#title);
    this.process = new BundleProcess(this.#title, host.settings.isolation);
    const { channel, blocking } = this.process;
    channel.tell('prepare', plan);
    this.#serve(reports);
    this.#shareGuards();
    markIsolated(parent);
    followDisabled(this.#runtime, (name, isDisabled) => {
      channel.tell('disabled', name, isDisabled);
      this.catchUp();
    });
    this.configurations = new SharedConfigurations(this.#runtime, this.process, this.catchUp);
    this.#endImports = linkServices(this.#runtime, channel, {
      name: PREFIX + bundle.name,
      other: this.#title,
      // It is exported as it would be without isolation: to a cluster, and to the other children.
      marks: { 'service.exported': true, [ISOLATED]: bundle.id },
      withImports: true,
      callTimeout: plan.callTimeout,
      releaseTimeout: host.settings.stopTimeout,
      onSent: this.catchUp,
      warn: this.warn,
    });
    this.ended = this.process.ended.then((ending) => {
      this.#isOver = true;
      // First, so that a caller who tries again finds another provider.
      void this.#runtime.stop();
      for (const each of [channel, blocking]) each.close('its process has ended');
      return ending;
    });
    this.started = channel.ask('start').catch((error: unknown) => {
      throw this.#masked(error);
    });
    this.#addKeeper();
  }

  readonly warn = (message: string): void =>
    this.host.settings.logger.warn(printableLines(`${this.#title}: ${this.#mask(message)}`));

  /** Keeps `ready()` waiting until the child has told what came of the messages so far. */
  readonly catchUp = (): void => {
    if (this.#isBehind) return;
    this.#isBehind = true;
    this.caughtUp = Promise.resolve().then(() => {
      this.#isBehind = false;
      return this.process.channel.ask('catchUp').catch(() => {});
    });
    this.#sink?.expect(this.caughtUp);
  };

  /** Comes before `stop`, so that the time which the host's consumers take is not the child's. */
  withdraw(): Promise<unknown> {
    this.process.channel.tell('abort');
    return this.#endImports();
  }

  /** Resolves when the process has gone. Rejects if it did not stop as it should. */
  stop(): Promise<void> {
    if (!this.#isOver) this.#stopped ??= this.#stop();
    return this.#stopped ?? Promise.resolve();
  }

  async #stop(): Promise<void> {
    const { stopTimeout } = this.host.settings;
    const late = { what: 'did not stop in time, and was killed.', fix: 'Make it stop sooner, or raise stopTimeout.' };
    const timer = setTimeout(() => this.process.kill(late), Math.min(stopTimeout * SHARE_OF_STOP, LONGEST_TIMER));
    const stopped = this.process.channel.ask('stop');
    const failure = await stopped.then(
      () => undefined,
      (error: unknown) => (this.#isOver ? 'ended' : this.#masked(error)),
    );
    const ending = await this.ended;
    clearTimeout(timer);
    if (failure && !ending.isClean) throw failure === 'ended' ? this.errorOf(ending, 'Its process') : failure;
  }

  /** Its end is then told by `stop`. */
  get wasAskedToStop(): boolean {
    return this.#stopped !== undefined;
  }

  get isOver(): boolean {
    return this.#isOver;
  }

  errorOf({ what, fix, cause }: Ending, subject: string, sequel = ''): MortiseError {
    return new MortiseError('bundle-failed', {
      what: this.#mask(`${subject} ${what}${sequel}`),
      fix,
      cause: cause && errorFrom(cause, this.#mask),
    });
  }

  #masked(error: unknown): Error {
    return errorFrom(describeError(error), this.#mask);
  }

  readonly #mask = (text: string): string => redactorOf(this.host.runtime).text(text);

  #serve(reports: Pick<ToHost, 'instances' | 'asleep'>): void {
    const { host, bundle } = this;
    this.process.channel.handle({
      ...reports,
      warn: this.warn,
      error: (error) =>
        host.settings.logger.error(
          errorFrom({ ...error, what: `${this.#title}: ${error.what}`, stack: undefined }, this.#mask),
        ),
      refusedGuards(refused) {
        const guards = host.guards.of(bundle.id, bundle.name);
        guards.close(refused);
        guards.save().catch((error: unknown) => host.report(error, bundle));
      },
      dataDirectory: () => host.storage.dataDirectory(bundle.id),
      catchUp() {},
    });
  }

  #shareGuards(): void {
    const runtime = this.#runtime;
    let [sent, isDue] = ['[]', false];
    const send = (): void => {
      isDue = false;
      const guards = runtime.state === 'running' ? guardsIn(runtime) : undefined;
      if (!guards || JSON.stringify(guards) === sent) return;
      sent = JSON.stringify(guards);
      this.process.channel.tell('guards', guards);
      this.catchUp();
    };
    // Later, since a guard that is being lifted is still there, and may be closed in its place.
    const sendSoon = (): void => {
      if (!isDue) queueMicrotask(send);
      isDue = true;
    };
    runtime.guards.subscribe(sendSoon);
    // The guards of a bundle are also closed when it is told to start, and opened when it is stopped.
    void runtime.stopped.then(this.host.framework.subscribe(sendSoon));
    send();
  }

  /** It is `starting` until the child has started, and no stop of the host's runtime is done before the process has gone. */
  #addKeeper(): void {
    const open = (sink: Sink<undefined>) => {
      this.#sink = sink;
      sink.add({ acquire: () => undefined });
      return { close() {} };
    };
    const settled = this.started.catch(() => {});
    this.#runtime.add(
      component(PREFIX + this.bundle.name, STAND_IN)
        .with({ name: `the process of ${this.#title}`, open })
        .onStart(
          (_, { signal }) =>
            new Promise((resolve) => {
              signal.addEventListener('abort', resolve);
              void settled.then(resolve);
            }),
        )
        .onStop(() => this.stop().catch(() => {})),
    );
  }
}
