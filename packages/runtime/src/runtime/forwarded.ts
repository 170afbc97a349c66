// Joins a forwarding aspect or an interceptor to its chain (rules A8 to A10).
import { type Hold, Share, type Supply } from '../core/candidate.js';
import type { Participant } from '../core/participant.js';
import type { Dependency } from '../dependencies/dependency.js';
import { Context } from '../lifecycle/context.js';
import type { Instance } from '../lifecycle/instance.js';
import type { AspectTarget, ComponentSpec, DependencySpec } from '../model/definition.js';
import { TARGET } from '../model/dependency-spec.js';
import type { Forwarder, Place } from '../model/forwarding.js';
import { fullNameOf } from '../model/keys.js';
import { LayerSupply } from '../services/links.js';
import type { Original } from '../services/original.js';
import { withDependency, withTraits } from '../spec-edits.js';
import { NONE } from '../support/bag.js';

const takesTarget = ({ need, watchOnly }: DependencySpec): boolean => need.kind === 'target' && !watchOnly;

/** The one that gives its object the target, since each hold on a scoped service has an object of its own. */
function targetOf(instance: Participant): Dependency {
  const { dependencies } = instance as Instance;
  return dependencies.find(({ spec }) => takesTarget(spec)) ?? (dependencies[0] as Dependency);
}

function isBelow(value: unknown, top: Hold | undefined): boolean {
  for (let hold = top; hold; ) {
    const { provider } = hold.inner?.candidate ?? hold.candidate;
    if (hold.value === value || (provider as Instance | undefined)?.activation?.object === value) return true;
    for (let share = hold.share?.below; share; share = share.below) if (share.value === value) return true;
    hold = provider?.definition.traits.kind === 'aspect' ? targetOf(provider).chosen : undefined;
  }
  return false;
}

/** Each holder gets its own object from below, behind a layer, so that the service keeps its scope. */
function supplyOver(below: Supply, layerOn: (next: unknown) => unknown): LayerSupply {
  const layers = new WeakMap<Share, unknown>();
  return new LayerSupply(below.scope, (user) => {
    const inner = below.share(user);
    const share = new Share(undefined, () => inner.release());
    const fill = (): void => {
      if (!layers.has(inner)) layers.set(inner, layerOn(inner.value));
      [share.value, share.starting] = [layers.get(inner), undefined];
    };
    share.below = inner;
    share.candidate = inner.candidate;
    share.starting = inner.starting?.then(fill);
    share.starting?.catch(() => {}); // A holder that has gone no longer waits for it.
    try {
      if (!inner.starting) fill();
    } catch (error) {
      inner.release();
      throw error;
    }
    return share;
  });
}

function publishedBy(instance: Instance, object: unknown, forwarder: Forwarder): unknown {
  const dependency = targetOf(instance);
  const { candidate, value } = dependency.chosen as Hold;
  const original = candidate.identity as Original;
  const place: Place = {
    name: instance.name,
    service: fullNameOf(original.key),
    guard: (instance.definition.traits.target as AspectTarget).guard,
    get properties() {
      return original.properties;
    },
    isBelow: (each) => each === original.value || isBelow(each, dependency.chosen),
  };
  const supply = dependency.watchOnly && candidate.supply;
  const layer = supply ? undefined : forwarder(object, value, place);
  dependency.onMove = (hold) => {
    const isScoped = dependency.watchOnly && hold.candidate.supply;
    if (!layer?.moveTo(hold.value) || isScoped) instance.restart();
  };
  return supply ? supplyOver(supply, (next) => forwarder(object, next, place).value) : layer?.value;
}

/** The layer is the last of the wrappers. */
export function withLayer(given: ComponentSpec, forwarder: Forwarder): ComponentSpec {
  const { scope, wrappers = NONE } = given.traits;
  const needsObject = scope && !given.dependencies.some(takesTarget);
  const spec = needsObject ? withDependency(given, { need: TARGET, required: true }) : given;
  const wrap = (object: unknown, context: unknown): unknown =>
    publishedBy(Context.activationOf(context).instance as Instance, object, forwarder);
  return withTraits(spec, { wrappers: [...wrappers, wrap] });
}
