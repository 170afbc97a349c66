import type { Instance } from '../lifecycle/instance.js';
import { after, type Timer } from '../support/async.js';
import { MortiseError } from '../support/errors.js';
import { printable } from '../support/text.js';
import type { Kernel } from './kernel.js';

export const startTimeoutOf = (kernel: Kernel, of: { readonly stopTimeout: number } = kernel): number =>
  kernel.startTimeout ?? of.stopTimeout;

/** Follows starts to their end, and tells of one that fails or takes too long. */
export class StartWatch {
  private readonly starts = new Map<Instance, { readonly look: () => void; timer: Timer }>();

  constructor(
    private readonly kernel: Kernel,
    private readonly onProblem: (instance: Instance, error: MortiseError) => void,
  ) {}

  get isIdle(): boolean {
    return this.starts.size === 0;
  }

  follow(instance: Instance): void {
    if (this.starts.has(instance)) return;
    const look = (): void => {
      const error = errorOf(instance);
      const isOnItsWay = instance.isStarting || instance.calling !== undefined;
      if (error || !isOnItsWay) this.forget(instance);
      if (error) this.onProblem(instance, error);
      else if (isOnItsWay) {
        start.timer ??= after(startTimeoutOf(this.kernel, instance), () => this.timeOut(instance));
        instance.observe(look);
      }
    };
    const start = { look, timer: undefined as Timer };
    this.starts.set(instance, start);
    instance.observe(look);
  }

  clear(): void {
    for (const instance of this.starts.keys()) this.forget(instance);
  }

  private forget(instance: Instance): void {
    const start = this.starts.get(instance);
    this.starts.delete(instance);
    clearTimeout(start?.timer);
    if (start) instance.unobserve(start.look);
  }

  private timeOut(instance: Instance): void {
    const { name, calling } = instance;
    const what = `${name} did not start within ${startTimeoutOf(this.kernel, instance)} ms${calling ? `: it was still in ${calling}` : ''}.`;
    const fix = 'Make it start sooner, or give createRuntime a longer startTimeout.';
    this.forget(instance);
    this.kernel.scheduler.run(() =>
      this.onProblem(instance, new MortiseError('timeout', { what: printable(what), fix })),
    );
  }
}

/** Why it has failed, or is going down to fail. */
export const errorOf = ({ error, state, failure }: Instance): MortiseError | undefined =>
  error ?? (state === 'failed' ? failure?.error : undefined);
