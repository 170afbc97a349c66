import type { Handler } from '../builder/handler.js';
import type { Owned, Owner } from '../core/owner.js';
import type { Deployment } from '../deployments/deployment.js';
import type { Inventory } from '../deployments/inventory.js';
import type { Instance } from '../lifecycle/instance.js';
import type { RuntimeEvent } from '../model/events.js';
import { NONE } from '../support/bag.js';
import { MortiseError, messageOf, partsOf, refuse } from '../support/errors.js';
import { type Addables, finish, readAddables } from './addables.js';
import { withDependents } from './dependents.js';
import { warnOfRenames } from './disabled-renames.js';
import type { RuntimeHost } from './host.js';
import type { ReplacementEnd } from './kernel.js';
import { watchNarrowing } from './narrowed-guards.js';
import { type Outcome, Replacement } from './replacement.js';
import { type Member, planOf, type Wanted } from './replacement-plan.js';
import { warnOfUnread } from './unread-pids.js';

type Listener = (event: RuntimeEvent) => void;
type Installed = Owned & { readonly handler: Handler };

export function install({ handlers }: RuntimeHost, owner: Owner, handler: Handler): Installed {
  const entry = {
    handler,
    end: (): void => {
      handlers.delete(entry);
      owner.disown(entry);
    },
  };
  handlers.add(entry);
  owner.adopt(entry);
  return entry;
}

const nameOf = ({ name }: Wanted): string => name;

/** For each runtime, the sets that are being replaced. */
const replacing = new WeakMap<RuntimeHost, Set<ComponentSet>>();

/** What a handle stands for: the deployments and handlers of one `add`, as `replace` has left them. */
export class ComponentSet {
  private members: readonly Member[];
  private running: Replacement | undefined;
  /** The calls of `replace` that have not ended, oldest first. */
  private calls: readonly (() => void)[] = NONE;
  /** For each subscription, what ends it at each deployment. */
  private subscriptions: Map<{ readonly listener: Listener }, Map<Deployment, () => void>> | undefined;
  /** The calls on other sets that wait for the one in hand. */
  private readonly afterwards: (() => void)[] = [];
  private isRemoved = false;
  /** For the call of `replace` that is in hand, if somebody keeps a record. */
  private record: ReplacementEnd | undefined;

  constructor(
    private readonly kernel: RuntimeHost,
    public owner: Owner,
    deployments: readonly Deployment[],
    sources: readonly object[],
    private installed: readonly Installed[],
  ) {
    this.members = deployments.map((deployment, i) => ({ deployment, source: sources[i] as object }));
  }

  inventory(): Inventory {
    const deployments = this.members.map(({ deployment }) => deployment);
    return { deployments, instances: deployments.flatMap((deployment) => deployment.instances()) };
  }

  remove(): void {
    this.isRemoved = true;
    this.running?.end();
    for (const item of this.installed) item.end();
    for (const { deployment } of this.members) deployment.end();
  }

  subscribe(listener: Listener): () => void {
    const subscription = { listener };
    const cancels = new Map<Deployment, () => void>();
    this.subscriptions ??= new Map();
    this.subscriptions.set(subscription, cancels);
    this.follow(this.running?.deployments);
    return () => {
      this.subscriptions?.delete(subscription);
      for (const cancel of cancels.values()) cancel();
      cancels.clear();
    };
  }

  /** With `into`, the new ones belong to that owner, and so does the set if they stay. */
  replace(addables: readonly unknown[], into?: Owner): Promise<void> {
    return new Promise((resolve, reject) => {
      const given = readAddables(addables);
      let warnOfNarrowing: (() => void) | undefined;
      const end: ReplacementEnd = (error, isUndone) => {
        warnOfNarrowing?.();
        this.record?.(error, isUndone);
        this.record = undefined;
        if (error) reject(error);
        else resolve();
        const { scheduler } = this.kernel;
        this.calls = this.calls.slice(1);
        for (const next of [...this.afterwards.splice(0), ...this.calls.slice(0, 1)])
          scheduler.run(() => scheduler.whenIdle(next));
      };
      const begin = (): void => {
        try {
          const rival = this.rival();
          if (rival) return void rival.afterwards.push(begin);
          // With `into` it is one step of a bundle's update, which is watched as a whole.
          if (!into) warnOfNarrowing = watchNarrowing(this.kernel);
          this.begin(given, into, end);
        } catch (error) {
          end(error);
        }
      };
      this.calls = [...this.calls, begin];
      if (this.calls.length === 1) begin();
    });
  }

  /**
   * Another set whose replacement meets this one's instances. Each judges by what ran before it, so they take turns. One
   * that a component of the other has added is exempt, since that component may be waiting for it.
   */
  private rival(): ComponentSet | undefined {
    const busy = replacing.get(this.kernel);
    if (!busy?.size) return undefined;
    const instances = [...withDependents(this.inventory().instances)];
    const parent = this.owner.instance as Instance | undefined;
    // An instance for a target that has stopped is gone without a trace.
    const hasTargets = this.members.some(({ deployment }) => deployment.definition.traits.target);
    const meets = ({ running }: ComponentSet): boolean =>
      !!running &&
      !(parent && running.reaches(parent)) &&
      ((hasTargets && running.stopsAnyFirst) || instances.some((instance) => running.reaches(instance)));
    return [...busy].find(meets);
  }

  private begin({ definitions, sources, handlers }: Addables, child: Owner | undefined, end: ReplacementEnd): void {
    const { kernel, owner, installed, members } = this;
    const into = child ?? owner;
    this.checkOpen();
    const own = installed.map(({ handler }) => handler);
    // Other handlers make other definitions of the same classes.
    const hasSameHandlers =
      into === owner && own.length === handlers.length && own.every((handler, i) => handler === handlers[i]);
    const others = [...kernel.handlers].filter((entry) => !installed.includes(entry as Installed));
    const all = [...others.map(({ handler }) => handler), ...handlers];
    const wanted = definitions.map((definition, i) => ({
      name: definition.name,
      source: sources[i] as object,
      finish: () => finish(definition, all, kernel.same),
    }));
    const former = members.map(({ deployment, source }) => ({
      name: deployment.definition.name,
      source,
      former: deployment,
      finish: () => deployment.definition,
    }));
    this.change(wanted, into, hasSameHandlers ? undefined : handlers, ({ error, isCommitted }) => {
      // An update of a bundle may yet be undone, so the framework warns of that.
      if (!error && !child) {
        warnOfRenames(kernel, former.map(nameOf), wanted.map(nameOf));
        warnOfUnread(kernel, members, this.members);
      }
      if (!error || !this.isOpen) return end(error);
      if (!isCommitted) return end(undone(error), true);
      // It has come to light only after the old ones were gone.
      this.change(former, owner, hasSameHandlers ? undefined : own, (back) =>
        back.error && !back.isCommitted ? end(notUndone(error, back.error)) : end(undone(error), true),
      );
    });
  }

  /** `handlers` is given if they change. */
  private change(
    wanted: readonly Wanted[],
    into: Owner,
    handlers: readonly Handler[] | undefined,
    done: (outcome: Outcome) => void,
  ): void {
    const { kernel, owner, members, installed } = this;
    const plan = planOf(kernel, into, members, wanted, handlers === undefined);
    this.owner = into;
    if (handlers) this.install(handlers);
    this.running = new Replacement(kernel, into, plan, {
      committed: () => {
        this.members = plan.members;
      },
      ended: (outcome) => {
        this.running = undefined;
        replacing.get(kernel)?.delete(this);
        if (!outcome.isCommitted) this.owner = owner;
        if (handlers && !outcome.isCommitted && this.isOpen) this.install(installed.map(({ handler }) => handler));
        this.follow();
        done(outcome);
      },
    });
    replacing.set(kernel, (replacing.get(kernel) ?? new Set()).add(this));
    this.follow(this.running.deployments);
    this.record ??= kernel.onReplace?.(this.running.deployments);
    this.running.begin();
  }

  private get isOpen(): boolean {
    return !this.isRemoved && this.owner.state === 'running' && !this.owner.instance?.leaving;
  }

  private checkOpen(): void {
    this.owner.checkOpen('replace components');
    if (this.isRemoved) refuse('Cannot replace components that have been removed.', 'Add the new ones.', 'stopped');
  }

  private install(handlers: readonly Handler[]): void {
    for (const item of this.installed) item.end();
    this.installed = handlers.map((handler) => install(this.kernel, this.owner, handler));
  }

  /** Has each listener hear of the members and of these, and of no others. */
  private follow(others: readonly Deployment[] = NONE): void {
    if (!this.subscriptions) return;
    const followed = new Set([...this.members.map(({ deployment }) => deployment), ...others]);
    for (const [{ listener }, cancels] of this.subscriptions) {
      for (const [deployment, cancel] of cancels) if (!followed.has(deployment) && cancels.delete(deployment)) cancel();
      for (const deployment of followed)
        if (!cancels.has(deployment)) cancels.set(deployment, this.kernel.reporter.subscribe(listener, [deployment]));
    }
  }
}

function undone(error: MortiseError): MortiseError {
  const { what, fix } = partsOf(error);
  return new MortiseError(error.code, { what: `The replacement was undone. ${what}`, fix, cause: error.cause });
}

function notUndone(error: MortiseError, second: MortiseError): MortiseError {
  const what = `${partsOf(error).what}\nThe new components stay, since the old ones did not come back: ${messageOf(second)}`;
  return new MortiseError(error.code, { what, cause: error.cause });
}
