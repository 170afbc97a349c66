import type { Candidate, Hold } from '../core/candidate.js';
import type { Properties } from '../properties.js';
import { Queue } from '../support/queue.js';
import { bestFirst, RankedList } from '../support/ranked-list.js';

/** One match of a dependency that sees them all. */
export interface Binding {
  readonly identity: object;
  /** What the instance should have now. */
  hold: Hold | undefined;
  /** What its callbacks know of. */
  told: Hold | undefined;
  toldProperties?: Properties | undefined;
  /** What `added` threw on. */
  refused?: Hold | undefined;
  queued: boolean;
}

/** The matches that a collection or callbacks hold, and how far the callbacks are behind. */
export class BindingSet {
  /** Identities whose match may have changed. */
  readonly stale = new Set<object>();
  /** Told before all others, so that a required dependency is never left with no match that its callbacks know. */
  urgent: Binding | undefined;
  private readonly all = new Map<object, Binding>();
  private readonly untold = new Queue<Binding>();
  private byValue: Map<unknown, Hold> | undefined;

  /** For a collection: the objects that it holds. */
  readonly values: RankedList<unknown> | undefined;

  constructor(
    private readonly hasCallbacks: boolean,
    isCollection: boolean,
  ) {
    if (isCollection) this.values = new RankedList();
  }

  bindingOf(identity: object): Binding | undefined {
    return this.all.get(identity);
  }

  identities(): Iterable<object> {
    return this.all.keys();
  }

  /** Takes what is wanted, and returns the holds to release once the field has been replaced. */
  refresh(wanted: (identity: object) => Candidate | undefined, take: (candidate: Candidate) => Hold): Hold[] {
    const replaced: Hold[] = [];
    const staying: Binding[] = [];
    const leaving: Binding[] = [];
    const stale = [...this.stale];
    this.stale.clear();
    this.byValue = undefined;
    for (const identity of stale) {
      const candidate = wanted(identity);
      const binding = this.all.get(identity) ?? (candidate && this.add(identity));
      if (!binding) continue;
      if (!binding.hold?.isOn(candidate)) {
        if (binding.hold) replaced.push(binding.hold);
        binding.hold = candidate && (binding.told?.isOn(candidate) ? binding.told.retain() : take(candidate));
      }
      if (binding.hold) this.values?.set(identity, binding.hold.value, binding.hold.candidate);
      else this.values?.delete(identity);
      if (!this.hasCallbacks) this.tidy(binding);
      else (candidate ? staying : leaving).push(binding);
    }
    for (const binding of [...worstFirst(staying), ...worstFirst(leaving)]) {
      if (!binding.queued) this.untold.push(binding);
      binding.queued = true;
    }
    return replaced;
  }

  /** Puts every match in line, worst first, whatever the order in which they came. */
  lineUp(): void {
    while (this.isBehind) this.nextUntold();
    for (const binding of worstFirst([...this.all.values()])) {
      binding.refused = undefined;
      binding.queued = this.hasCallbacks;
      if (binding.queued) this.untold.push(binding);
    }
  }

  /** A binding whose callbacks may be behind. */
  nextUntold(): Binding | undefined {
    const binding = this.urgent ?? this.untold.shift();
    if (this.urgent) this.urgent = undefined;
    else if (binding) binding.queued = false;
    return binding;
  }

  get isBehind(): boolean {
    return this.urgent !== undefined || this.untold.size > 0;
  }

  /** Best first. */
  holds(): Hold[] {
    const holds: Hold[] = [];
    for (const { hold } of this.all.values()) if (hold) holds.push(hold);
    return holds.sort((a, b) => bestFirst(a.candidate, b.candidate));
  }

  /** Those that are owed a `removed`, worst first. */
  told(): Binding[] {
    return worstFirst([...this.all.values()].filter(({ told }) => told));
  }

  holdOn(value: unknown): Hold | undefined {
    this.byValue ??= new Map(this.allHolds().map((hold) => [hold.value, hold]));
    return this.byValue.get(value);
  }

  /** Lists a hold once for each use of it. */
  allHolds(): Hold[] {
    return [...this.all.values()].flatMap(({ hold, told }) => [hold, told]).filter((hold) => hold !== undefined);
  }

  /** Takes holds out of the field, and returns them. */
  takeOut(goes: (hold: Hold) => boolean): Hold[] {
    const taken: Hold[] = [];
    for (const binding of this.all.values()) {
      if (!binding.hold || !goes(binding.hold)) continue;
      taken.push(binding.hold);
      this.stale.add(binding.identity);
      binding.hold = undefined;
      this.values?.delete(binding.identity);
    }
    return taken;
  }

  /** Called when a binding's holds have changed. */
  tidy(binding: Binding): void {
    this.byValue = undefined;
    if (!binding.hold && !binding.told && this.all.get(binding.identity) === binding) this.all.delete(binding.identity);
  }

  private add(identity: object): Binding {
    const binding = { identity, hold: undefined, told: undefined, queued: false };
    this.all.set(identity, binding);
    return binding;
  }
}

function worstFirst(all: Binding[]): Binding[] {
  const offerOf = ({ hold, told }: Binding): Candidate | undefined => (told ?? hold)?.candidate;
  const known = all.filter(offerOf).sort((a, b) => bestFirst(offerOf(b) as Candidate, offerOf(a) as Candidate));
  return known.length === all.length ? known : [...known, ...all.filter((binding) => !offerOf(binding))];
}
