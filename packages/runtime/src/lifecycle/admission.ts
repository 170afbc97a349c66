// What an instance that has no object does before it may build one.
import type { Dependency } from '../dependencies/dependency.js';
import { definesSameness } from '../dependencies/same-values.js';
import type { Failure } from './failure.js';
import type { Instance } from './instance.js';
import { isMissing } from './stop-decision.js';

const isBroken = (dependency: Dependency): boolean => dependency.broken !== undefined;
const blocksBuilding = (dependency: Dependency): boolean => dependency.broken !== undefined || isMissing(dependency);

/** Opens those that are closed. */
export function openDependencies(instance: Instance): void {
  const { dependencies, definition } = instance;
  if (definition.traits.same) for (const key of definition.traits.same) instance.sameValue(key);
  for (let i = 0; i < dependencies.length; i++) (dependencies[i] as Dependency).open();
}

export function mayBuild(instance: Instance, restartWanted: boolean): boolean {
  const { gate } = instance.host;
  if (instance.state === 'failed' && !retry(instance, restartWanted)) return false;
  if (instance.sameValues?.hasChanged()) reopenForSameness(instance);
  if (instance.dependencies.some(blocksBuilding) || instance.sameValues?.missing) {
    failIfBroken(instance);
    gate.cancel(instance);
    if (instance.state === 'starting') instance.setState('waiting');
    return false;
  }
  const queuedAs = gate.admit(instance);
  instance.setState(queuedAs ?? 'starting');
  return !queuedAs;
}

/** Fails the instance if one of its sources has failed. Returns whether it did. */
export function failIfBroken(instance: Instance): boolean {
  const dependency = instance.dependencies.find(isBroken);
  if (!dependency) return false;
  dependency.changed = false;
  instance.fail(
    instance.host.reporter.failure(
      instance,
      `${instance.name} failed because a dependency did`,
      dependency.broken?.thrown,
    ),
  );
  return true;
}

function retry(instance: Instance, restartWanted: boolean): boolean {
  if (!(instance.failure as Failure).shouldRetry(restartWanted)) return false;
  for (const dependency of instance.dependencies.filter(isBroken)) dependency.close();
  instance.forgetLate();
  instance.becomeWaiting();
  openDependencies(instance);
  return true;
}

function reopenForSameness(instance: Instance): void {
  for (const dependency of instance.dependencies) if (!definesSameness(dependency)) dependency.close();
  instance.sameValues = undefined;
  openDependencies(instance);
}
