// A bundle's guard that is not in the runtime is kept closed there, until someone stops or uninstalls the bundle.
import type { Guard, Runtime } from 'mortise/runtime';
import type { GuardsRecord } from '../storage/guards.js';

const keyOf = ({ service, filter }: Guard): string => JSON.stringify([service, filter]);

export const describeGuard = ({ name, service, filter }: Guard): string =>
  `${name} on ${service}${filter === undefined ? '' : ` ${typeof filter === 'string' ? filter : JSON.stringify(filter)}`}`;

type Write = (id: number, record: GuardsRecord) => Promise<void>;

/** The guards of one bundle. */
export class BundleGuards {
  /** Its file has left the deploy folder. */
  isAbsent = false;
  /** They hold at the next launch too, so they are stored. */
  isLasting = false;
  /** Two of its versions run, so a guard that goes has not been taken back. */
  isOverlapping = false;
  readonly #added = new Set<Guard>();
  readonly #closed = new Map<string, { readonly guard: Guard; readonly open: () => void }>();
  #stored = '[]';
  #saving: Promise<void> = Promise.resolve();

  constructor(
    private readonly runtime: Runtime,
    private readonly id: number,
    private readonly name: string,
    private readonly write: Write,
  ) {}

  get closed(): Guard[] {
    return Array.from(this.#closed.values(), ({ guard }) => guard);
  }

  get all(): Guard[] {
    return [...this.#added, ...this.closed];
  }

  restore(guards: readonly Guard[]): void {
    this.isLasting = true;
    this.#stored = JSON.stringify(guards);
    this.closeOnly(guards);
  }

  /** Follows what is added through the bundle's child runtime, which is named `owner`. */
  follow(child: Runtime, owner: string, stopping: AbortSignal, onError: (error: unknown) => void): void {
    child.guards.subscribe(({ change, guard, owners }) => {
      if (owners[0] !== owner) return;
      if (change === 'added') {
        this.#added.add(guard);
        this.openCovered([guard]);
      } else if (!this.#added.delete(guard)) return;
      // Only a running bundle's own code can take its guard back.
      else if (change === 'lost' || this.isOverlapping || stopping.aborted || child.state !== 'running')
        this.close([guard]);
      this.save().catch(onError);
    });
  }

  /** Closes those that are not in place. */
  close(guards: readonly Guard[]): void {
    for (const guard of guards) {
      const key = keyOf(guard);
      if (this.#closed.has(key) || [...this.#added].some((added) => covers(added, guard))) continue;
      this.#closed.set(key, { guard, open: this.#hide(guard) });
    }
  }

  closeOnly(guards: readonly Guard[]): void {
    this.close(guards);
    const keys = new Set(guards.map(keyOf));
    this.#open((closed) => !keys.has(keyOf(closed)));
  }

  /** Opens the closed ones whose work these do. */
  openCovered(guards: readonly Guard[]): void {
    this.#open((closed) => guards.some((guard) => covers(guard, closed)));
  }

  /** Opens the closed ones that these are, with another filter. */
  openEdited(guards: readonly Guard[]): void {
    const namesakes = ({ name, service }: Guard): Guard[] =>
      guards.filter((guard) => guard.name === name && guard.service === service);
    const keys = new Set(guards.map(keyOf));
    this.#open((closed) => !keys.has(keyOf(closed)) && namesakes(closed).length > 0);
  }

  /** Forgets them all, so that none is closed when it leaves the runtime. */
  lift(): void {
    this.#added.clear();
    this.#open(() => true);
  }

  /** Lifts them for later launches too. It only deletes, so it works on a full disk. */
  erase(): Promise<void> {
    this.lift();
    this.isLasting = true;
    return this.save().finally(() => {
      this.isLasting = false;
    });
  }

  save(): Promise<void> {
    const saved = this.#saving.then(async () => {
      const guards = this.all;
      const text = JSON.stringify(guards);
      if (!this.isLasting || text === this.#stored) return;
      await this.write(this.id, { name: this.name, guards });
      this.#stored = text;
    });
    this.#saving = saved.catch(() => {});
    return saved;
  }

  /** Resolves when no write is under way. */
  saved(): Promise<void> {
    return this.#saving;
  }

  #open(isOpened: (guard: Guard) => boolean): void {
    for (const [key, { guard, open }] of this.#closed) {
      if (!isOpened(guard)) continue;
      this.#closed.delete(key);
      open();
    }
  }

  #hide(guard: Guard): () => void {
    const explain = (): { reason: string; fix: string } => ({
      reason: `Its guard ${guard.name} belongs to ${this.name} (bundle ${this.id}), which ${this.isAbsent ? 'is absent' : 'has not put it in place'}.`,
      fix: this.isAbsent
        ? `Put that bundle back. To do without its guards, type "absent stop ${this.id}" in the shell.`
        : `Let that bundle start, or mend it. To do without the guard, stop the bundle: "stop ${this.id}" in the shell.`,
    });
    try {
      return this.runtime.guards.close(guard, explain);
    } catch {
      // A filter that cannot be read could match anything.
      return this.runtime.guards.close({ ...guard, filter: undefined }, explain);
    }
  }
}

const covers = (guard: Guard, other: Guard): boolean =>
  guard.service === other.service && (guard.filter === undefined || keyOf(guard) === keyOf(other));

/** The guards of all the bundles in one runtime. It exists before the storage is open. */
export class GuardTable {
  /** Set once the storage is open. */
  write: Write = async () => {};
  readonly #bundles = new Map<number, BundleGuards>();

  constructor(private readonly runtime: Runtime) {}

  of(id: number, name: string): BundleGuards {
    const guards = this.#bundles.get(id) ?? new BundleGuards(this.runtime, id, name, (...what) => this.write(...what));
    this.#bundles.set(id, guards);
    return guards;
  }

  /** Closes what the storage lists, and opens what it no longer does. */
  restore(records: ReadonlyMap<number, GuardsRecord>): void {
    for (const [id, { name, guards }] of records) this.of(id, name).restore(guards);
    for (const [id, guards] of this.#bundles) {
      if (records.has(id)) continue;
      guards.lift();
      this.#bundles.delete(id);
    }
  }

  async saved(): Promise<void> {
    for (const guards of this.#bundles.values()) await guards.saved();
  }
}
