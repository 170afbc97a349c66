// Pairs old and new definitions, and decides which may run side by side (rules R1 and R2).
import type { Host } from '../core/host.js';
import type { Owner } from '../core/owner.js';
import { type Deployment, deploy } from '../deployments/deployment.js';
import { inventoryOf } from '../deployments/inventory.js';
import type { Instance } from '../lifecycle/instance.js';
import { PHASE_BITS } from '../model/component-spec.js';
import type { ComponentSpec } from '../model/definition.js';

export interface Member {
  readonly deployment: Deployment;
  /** The class or spec that it was made from. */
  readonly source: object;
}

export interface Wanted {
  readonly name: string;
  readonly source: object;
  /** If it is being brought back: what it was, whose place it takes again. */
  readonly former?: Deployment;
  /** Not called for one that is left alone. */
  finish(): ComponentSpec;
}

export interface Plan {
  /** The set as it is. */
  readonly present: readonly Member[];
  /** The set as it will be. */
  readonly members: readonly Member[];
  /** Not yet declared, each with the one that it replaces. */
  readonly incoming: ReadonlyMap<Deployment, Deployment | undefined>;
  readonly outgoing: readonly Deployment[];
  /** The old ones among these stop before the new ones among them start. */
  readonly exclusive: ReadonlySet<Deployment>;
}

const hasCallbacks = ({ hook }: ComponentSpec): boolean => ((hook?.phases ?? 0) & ~PHASE_BITS.inject) !== 0;
const isShareable = (spec: ComponentSpec): boolean => spec.traits.overlap === true || !hasCallbacks(spec);

const ownsNothing = ({ definition, activation }: Instance): boolean =>
  isShareable(definition) && (definition.traits.overlap === true || !activation?.requests?.cleanUps?.length);

/** A deferred clean-up counts as a lifecycle callback, and so do those of its children and its scoped objects. */
export function canRunTwice(instance: Instance): boolean {
  const context = instance.definition.traits.overlap ? undefined : instance.activation?.requests?.owner;
  return ownsNothing(instance) && (!context || inventoryOf(context).instances.every(ownsNothing));
}

const canStayUp = (old: Deployment): boolean => isShareable(old.definition) && old.instances().every(canRunTwice);

/** Changes nothing, so a definition that is refused leaves all as it was. */
export function planOf(
  host: Host,
  owner: Owner,
  present: readonly Member[],
  wanted: readonly Wanted[],
  keepsSame: boolean,
): Plan {
  const unpaired = new Map<string, Member[]>();
  for (const member of present) {
    const { name } = member.deployment.definition;
    if (!unpaired.get(name)?.push(member)) unpaired.set(name, [member]);
  }
  const take = (name: string, accepts: (member: Member) => boolean): Member | undefined => {
    const namesakes = unpaired.get(name) ?? [];
    const at = namesakes.findIndex(accepts);
    return at < 0 ? undefined : namesakes.splice(at, 1)[0];
  };
  const kept = wanted.map(({ name, source }) => take(name, (member) => keepsSame && member.source === source));
  const outgoing = [...unpaired.values()].flat().map(({ deployment }) => deployment);
  const incoming = new Map<Deployment, Deployment | undefined>();
  const members = wanted.map(({ name, source, former, finish }, i) => {
    if (kept[i]) return kept[i];
    const deployment = deploy(host, owner, finish());
    incoming.set(deployment, take(name, () => true)?.deployment ?? former);
    return { deployment, source };
  });
  const removed = [...unpaired.values()].flat().map(({ deployment }) => deployment);
  return { present, members, incoming, outgoing, exclusive: exclusiveAmong(incoming, removed) };
}

/** One that is removed may own the port that a new one wants, as when a component is renamed. */
function exclusiveAmong(incoming: Plan['incoming'], removed: readonly Deployment[]): Set<Deployment> {
  const owners = removed.filter((old) => !canStayUp(old));
  const exclusive = new Set<Deployment>();
  for (const [next, old] of incoming) {
    if (old && !canStayUp(old)) exclusive.add(old).add(next);
    else if (isShareable(next.definition)) continue;
    else if (old?.definition.traits.overlap) exclusive.add(old).add(next);
    else exclusive.add(next);
  }
  // A start may acquire a lazy tenant, which would wait in vain for a later step.
  if ([...exclusive].some(({ definition }) => definition.traits.lazy))
    for (const next of incoming.keys()) if (hasCallbacks(next.definition)) exclusive.add(next);
  const mayClash = [...incoming.keys()].some(({ definition }) => !isShareable(definition));
  if (mayClash) for (const old of owners) exclusive.add(old);
  return exclusive;
}
