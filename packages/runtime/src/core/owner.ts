import { refuse } from '../support/errors.js';
import type { Participant } from './participant.js';
import type { Enter } from './scheduler.js';

/** Something that was added, registered or subscribed. It leaves its owner when it has fully ended. */
export interface Owned {
  /** May be called again, so that a later operation waits for it too. */
  end(): void;
}

/** The runtime or one of its children: what `stop()` undoes. */
export class Owner implements Owned {
  state: 'running' | 'stopping' | 'stopped' = 'running';
  /** A list until it is first read, since a boot only adds. */
  private items: Owned[] | Set<Owned> = [];
  /** For the callbacks of its instances, and of those below it. */
  declare enter?: Enter;
  /** Subscriptions outlast the rest, so that they hear of its end. */
  private subscriptions: Set<() => void> | undefined;
  private whenStopped: Promise<void> | undefined;

  constructor(
    readonly name: string,
    readonly parent: Owner | undefined,
    /** The instance whose context it is, or descends from. */
    readonly instance: Participant | undefined = parent?.instance,
  ) {}

  get owned(): Set<Owned> {
    if (Array.isArray(this.items)) this.items = new Set(this.items);
    return this.items;
  }

  /** One promise serves all who ask. It is a subscription, so a mark divides those before it from those after. */
  get stopped(): Promise<void> {
    this.whenStopped ??= new Promise((resolve) => this.subscribe(resolve));
    return this.whenStopped;
  }

  /** Its own `enter`, or the nearest above it. */
  get nearestEnter(): Enter | undefined {
    let owner: Owner | undefined = this;
    while (owner && !owner.enter) owner = owner.parent ?? (owner.instance?.owner as Owner | undefined);
    return owner?.enter;
  }

  checkOpen(action: string): void {
    if (this.state === 'running' && !this.instance?.leaving) return;
    const what = `Cannot ${action}: ${this.instance?.name ?? this.name} is ${this.state === 'stopped' ? 'stopped' : 'stopping'}.`;
    const afterAwait = 'After an await, check context.signal.aborted before going on.';
    refuse(what, this.instance ? afterAwait : 'Use a runtime or a child that is running.', 'stopped');
  }

  adopt(item: Owned): void {
    if (Array.isArray(this.items)) this.items.push(item);
    else this.items.add(item);
  }

  disown(item: Owned): void {
    this.owned.delete(item);
  }

  /** Returns a function that cancels the subscription early. */
  subscribe(cancel: () => void): () => void {
    if (this.state === 'stopped') {
      cancel();
      return () => {};
    }
    this.subscriptions ??= new Set();
    this.subscriptions.add(cancel);
    return () => {
      if (this.subscriptions?.delete(cancel)) cancel();
    };
  }

  /** Itself and all its children, without recursion. */
  family(): Owner[] {
    const owners: Owner[] = [this];
    for (const owner of owners) for (const item of owner.owned) if (item instanceof Owner) owners.push(item);
    return owners;
  }

  /** Begins to undo everything. */
  end(): void {
    const owners = this.family();
    for (const owner of owners) if (owner.state === 'running') owner.state = 'stopping';
    for (const owner of owners) for (const item of owner.owned) if (!(item instanceof Owner)) item.end();
  }

  /** Called when all that `end` began is done. */
  close(): void {
    for (const owner of this.family()) {
      owner.state = 'stopped';
      for (const cancel of owner.subscriptions ?? []) cancel();
      owner.subscriptions = undefined;
    }
    this.parent?.disown(this);
  }

  /** What it has now, for `endAllBut` and `closeAllBut`. */
  mark(): ReadonlySet<object> {
    this.whenStopped = undefined;
    return new Set([...this.owned, ...(this.subscriptions ?? [])]);
  }

  endAllBut(kept: ReadonlySet<object>): void {
    for (const item of this.owned) if (!kept.has(item)) item.end();
  }

  closeAllBut(kept: ReadonlySet<object>): void {
    this.whenStopped = undefined;
    for (const item of this.owned) if (!kept.has(item) && item instanceof Owner) item.close();
    for (const cancel of this.subscriptions ?? [])
      if (!kept.has(cancel) && this.subscriptions?.delete(cancel)) cancel();
  }
}
