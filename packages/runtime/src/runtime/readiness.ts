import type { Participant } from '../core/participant.js';
import type { Inventory } from '../deployments/inventory.js';
import { asleepTest } from '../diagnostics/asleep.js';
import { explainInstances } from '../diagnostics/explain.js';
import type { Instance } from '../lifecycle/instance.js';
import { MortiseError } from '../support/errors.js';
import type { Kernel } from './kernel.js';

const counts = (instance: Instance): boolean => !instance.retired && !instance.finishing;

/**
 * Decides once the runtime has settled. With `eager`, it decides sooner if it can, so that a slow stranger does not
 * hold it up. `caller` is the instance whose callback is waiting.
 */
export function whenReady(
  kernel: Kernel,
  inventory: () => Inventory,
  caller: object | undefined,
  eager = true,
): Promise<void> {
  const { scheduler } = kernel;
  return new Promise((resolve, reject) => {
    let decided = false;
    let cancel: (() => void) | undefined;
    let observed: Participant | undefined;
    const decide = (): void => {
      decided = true;
      cancel?.();
      observed?.unobserve(later);
      const { instances, deployments } = inventory();
      const isAsleep = asleepTest(kernel);
      const unready = instances.filter((each) => counts(each) && each.state !== 'active' && !isAsleep(each));
      const broken = deployments.filter(({ targets }) => targets?.hasFailed);
      if (unready.length + broken.length === 0) resolve();
      else {
        const cause = unready.find(({ failure }) => failure)?.failure?.error;
        reject(new MortiseError('not-ready', { what: explainInstances(kernel, [...broken, ...unready]), cause }));
      }
    };
    // It follows one unready instance at a time, so that each step costs the same however many there are.
    let left: Instance[] = [];
    const isUnready = (instance: Instance): boolean =>
      counts(instance) &&
      (instance.state !== 'active' || instance.calling === 'registered' || instance.publication?.heldBack === true);
    const later = (): void => scheduler.whenIdle(look);
    const look = (): void => {
      if (decided) return;
      while (left.length > 0 && !isUnready(left.at(-1) as Instance)) left.pop();
      const isFresh = left.length === 0;
      if (isFresh) {
        const { instances, deployments } = inventory();
        if (deployments.some(({ targets }) => targets?.isExpecting)) return;
        const isAsleep = asleepTest(kernel);
        left = instances.filter((instance) => isUnready(instance) && !isAsleep(instance));
      }
      const next = left.at(-1);
      if (!next || next.state === 'failed' || (isFresh && left.some(({ state }) => state === 'failed'))) decide();
      else {
        observed =
          next.state !== 'active' || next.calling ? next : next.publication?.dependents().find(({ busy }) => busy);
        if (observed) observed.observe(later);
        else later();
      }
    };
    scheduler.run(() => {
      cancel = scheduler.whenSettled(decide, caller, true);
      if (eager) later();
    });
  });
}
