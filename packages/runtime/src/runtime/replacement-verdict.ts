// What counts against a replacement (rule R4): only what is worse than it was before.
import { familyOf } from '../configuration/table.js';
import { ancestryOf, type Participant } from '../core/participant.js';
import { type Dependency, isMissing } from '../dependencies/dependency.js';
import type { Deployment } from '../deployments/deployment.js';
import { CauseFinder } from '../diagnostics/causes.js';
import type { Node } from '../diagnostics/directory.js';
import { explainInstances } from '../diagnostics/explain.js';
import type { Instance } from '../lifecycle/instance.js';
import type { Handover } from '../services/handover.js';
import { MortiseError } from '../support/errors.js';
import { printable } from '../support/text.js';
import type { Kernel } from './kernel.js';
import type { Plan } from './replacement-plan.js';
import { errorOf } from './start-watch.js';

/** A lazy tenant's stored values are invalid, which shows even while it sleeps. */
const isRefused = ({ definition, dependencies, retired }: Instance): boolean =>
  !!definition.traits.lazy && !retired && dependencies.some((each) => each.policy.isTarget && isMissing(each));

export class Verdict {
  /** By name, which an instance shares with the one that replaces it. */
  private readonly wereActive = new Set<string>();
  private readonly wereFailing = new Set<string>();
  private readonly activeDefinitions = new Set<string>();
  private readonly wereRefused = new Set<string>();
  private readonly watched = new Set<Instance>();

  constructor(
    private readonly kernel: Kernel,
    private readonly plan: Plan,
    private readonly handover: Handover,
  ) {}

  /** Called before the replacement has had any effect on them. */
  remember(instances: ReadonlySet<Instance>): void {
    for (const instance of instances) {
      if (isRefused(instance)) this.wereRefused.add(instance.name);
      if (instance.state === 'active') {
        this.wereActive.add(instance.name);
        this.activeDefinitions.add(instance.definition.name);
      } else if (instance.failure) this.wereFailing.add(instance.name);
    }
    const down = [...instances].filter(
      ({ state, failure, slot, retired }) => state !== 'active' && !failure && !slot && !retired,
    );
    for (const { name } of this.comingBack(down)) this.wereActive.add(name);
  }

  /** Those that are down only for a moment, as when a provider restarts. Their successors have to run too. */
  private comingBack(down: readonly Instance[]): Instance[] {
    const finder = new CauseFinder(this.kernel);
    const waiters = new Map<Node, Node[]>(down.map((instance) => [instance, []]));
    const moving = new Set<Node>();
    for (const node of waiters.keys()) {
      if ('name' in node && this.handover.sideOf(node) === 'new') continue;
      if ('name' in node && !node.retired && (node.state === 'starting' || node.state === 'stopping')) moving.add(node);
      else
        for (const next of finder.causesOf(node).waitsFor)
          if (!waiters.get(next)?.push(node)) waiters.set(next, [node]);
    }
    for (const node of moving) for (const waiter of waiters.get(node) ?? []) moving.add(waiter);
    return down.filter((instance) => moving.has(instance));
  }

  watch(instance: Instance): void {
    this.watched.add(instance);
  }

  /** A single instance has its component's name, and succeeds all that an adapter or factory of that name had. */
  wasActive({ name }: Instance): boolean {
    return this.wereActive.has(name) || this.activeDefinitions.has(name);
  }

  /** Would a failure of this instance be the replacement's? */
  counts(instance: Instance): boolean {
    const side = this.handover.sideOf(instance);
    if (side === 'old' || instance.retired || this.handover.sideOf(instance.slot?.origin) === 'old') return false;
    return (
      this.wasActive(instance) ||
      (side === 'new' && !this.wereFailing.has(instance.name) && !this.isLatecomer(instance))
    );
  }

  /** A tenant that was not running may be broken by itself. Those that were running are the test of the new code. */
  private isLatecomer(instance: Instance): boolean {
    const isLate = ({ definition: { name, traits }, name: own }: Participant): boolean =>
      traits.kind === 'factory' && this.activeDefinitions.has(name) && !this.wereActive.has(own);
    return [...ancestryOf(instance)].some(isLate);
  }

  /** The first failure among the new instances and those that are watched. */
  failure(counts: (instance: Instance) => boolean): MortiseError | undefined {
    const failed = [...this.watched, ...this.incoming].find((instance) => errorOf(instance) && counts(instance));
    if (failed) return errorOf(failed);
    const isNewlyRefused = (instance: Instance): boolean =>
      isRefused(instance) &&
      !this.wereRefused.has(instance.name) &&
      !!this.plan.incoming.get(instance.deployment as Deployment);
    const refusal = this.errorFor(this.incoming.filter(isNewlyRefused));
    if (refusal) return refusal;
    const broken = [...this.plan.incoming.keys()].filter(({ targets }) => targets?.hasFailed);
    if (broken.length === 0) return undefined;
    return new MortiseError('callback-failed', { what: explainInstances(this.kernel, broken) });
  }

  /** The new instances that are not active, although their predecessors were. */
  lagging(): Instance[] {
    return this.incoming.filter((instance) => this.lags(instance));
  }

  lags(instance: Instance): boolean {
    return instance.state !== 'active' && this.wasActive(instance) && this.counts(instance);
  }

  /** A new instance lacks something from a source of the user's, such as its lifecycle controller, which may yet come. */
  get mayYetStart(): boolean {
    const isAwaited = (dependency: Dependency): boolean =>
      dependency.spec.need.kind === 'custom' && isMissing(dependency);
    const isNew = (instance: Instance): boolean => !instance.retired && this.handover.sideOf(instance) === 'new';
    return [...this.watched, ...this.incoming].some(
      (instance) => isNew(instance) && instance.dependencies.some(isAwaited),
    );
  }

  /** The new factory components that would end all that the old ones serve, as after a slip in a pid. */
  unconfigured(): Deployment[] {
    const served = (old: Deployment): boolean =>
      this.isConfigured(old) ?? this.activeDefinitions.has(old.definition.name);
    const pairs = [...this.plan.incoming];
    return pairs.filter(([next, old]) => old && this.isConfigured(next) === false && served(old)).map(([next]) => next);
  }

  errorFor(lagging: readonly Node[]): MortiseError | undefined {
    if (lagging.length === 0) return undefined;
    const what = [explainInstances(this.kernel, lagging), ...lagging.flatMap((node) => this.formerPid(node))];
    return new MortiseError('not-ready', { what: what.join('\n  ') });
  }

  /** The old code still reads its configurations, so no other note would point to a slip. */
  private formerPid(node: Node): string[] {
    const old = this.plan.incoming.get(node as Deployment)?.definition;
    const [before, now] = [old?.traits.target, node.definition.traits.target];
    if (before?.kind !== 'configuration' || now?.kind !== 'configuration' || before.pid === now.pid) return [];
    return [printable(`Or correct the pid: the old ${old?.name} has "${before.pid}", and the new one "${now.pid}".`)];
  }

  /** Undefined unless it is a factory component. */
  private isConfigured({ definition }: Deployment): boolean | undefined {
    const { target } = definition.traits;
    if (target?.kind !== 'configuration') return undefined;
    return this.kernel.configurations.isConfigured(familyOf(target.pid));
  }

  private get incoming(): Instance[] {
    return [...this.plan.incoming.keys()].flatMap((deployment) => deployment.instances());
  }
}
