// Whether the process can serve. Only instances are looked at, so a sleeping tenant costs nothing.
import type { Owner } from '../core/owner.js';
import { ancestryOf } from '../core/participant.js';
import { ownValueOf } from '../dependencies/own-properties.js';
import { Group } from '../deployments/group.js';
import { inventoryOf } from '../deployments/inventory.js';
import type { Instance } from '../lifecycle/instance.js';
import type { Health, HealthProblem } from '../model/events.js';
import { foldKey, type PropertyValue } from '../properties.js';
import { NONE } from '../support/bag.js';
import { USUAL_TENANT_KEY } from '../tenants/tenants.js';
import { asleepTest } from './asleep.js';
import type { Inspected } from './directory.js';

/** `asker` is unready while it stops, as a server must be that drains when only its bundle stops. */
export function healthOf(inspected: Inspected, asker: Owner): Health {
  const { root } = inspected;
  const { instances, deployments } = inventoryOf(root);
  const isCovered = coverTest(inspected, instances);
  const isAsleep = asleepTest(inspected);
  const problems: HealthProblem[] = [];
  for (const instance of instances) {
    const { name, state } = instance;
    if (state === 'active' || instance.retired || instance.finishing) continue;
    const { isTenant, tenant, critical: asDeclared = !isTenant } = standingOf(inspected, instance);
    const hasCover = isCovered(instance);
    const critical = asDeclared && !hasCover;
    const isMoving = state === 'starting' || state === 'stopping';
    const isRoutine = hasCover ? state !== 'failed' : isTenant && (isMoving ? !critical : isAsleep(instance));
    if (isRoutine) continue;
    const disabled = inspected.disabled?.nameFor(instance) !== undefined;
    problems.push({ name, state, critical, ...(tenant !== undefined && { tenant }), ...(disabled && { disabled }) });
  }
  for (const { definition, targets } of deployments)
    if (targets?.hasFailed)
      problems.push({ name: definition.name, state: 'failed', critical: definition.traits.critical ?? true });
  const isRunning = root.state === 'running' && asker.state === 'running';
  return { live: root.state !== 'stopped', ready: isRunning && !problems.some(({ critical }) => critical), problems };
}

/** Gives a test for an instance that nobody relies on yet, since the one before it is still in charge. */
function coverTest({ registry }: Inspected, instances: readonly Instance[]): (instance: Instance) => boolean {
  const undecided = [...registry.handovers].filter((handover) =>
    instances.some((each) => !each.retired && handover.ownSideOf(each) === 'old'),
  );
  const hasActive = (group: Group): boolean => group.instances().some(({ state }) => state === 'active');
  return (instance) =>
    undecided.some((handover) => handover.sideOf(instance) === 'new') ||
    // A scoped object is one holder's affair.
    ([...ancestryOf(instance)] as Instance[]).some(
      ({ group, state }) => state !== 'active' && (!(group instanceof Group) || hasActive(group)),
    );
}

export interface Standing {
  isTenant: boolean;
  tenant?: PropertyValue | undefined;
  critical?: boolean | undefined;
}

/** What exists for an instance, as its child or as an aspect or adapter on it, is its tenant's and as critical as it is. */
export function standingOf({ tenants }: Inspected, instance: Instance): Standing {
  const standing: Standing = { isTenant: false };
  for (const each of ancestryOf(instance) as Iterable<Instance>) {
    const { same = NONE, critical, kind } = each.definition.traits;
    const keys = [USUAL_TENANT_KEY, ...same.filter((key) => tenants.isKey(foldKey(key)))];
    const values = keys.map((key) => ownValueOf(each, key));
    // Stored values that the schema refuses, or a secret one, do not say whose it is.
    const isUnnamed = kind === 'factory' && same.length > 0 && (values.includes(null) || !hasTarget(each));
    standing.tenant ??= values.find((value) => value !== undefined && value !== null);
    standing.isTenant ||= standing.tenant !== undefined || isUnnamed;
    standing.critical ??= critical;
  }
  return standing;
}

const hasTarget = ({ dependencies }: Instance): boolean =>
  dependencies.some(({ policy, best }) => policy.isTarget && best);
