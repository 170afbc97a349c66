// Keeps the old and the new code of a replacement apart while both run (rule R3).
import type { Candidate } from '../core/candidate.js';
import { ancestryOf, type Participant } from '../core/participant.js';
import { addTo, type Bag, excluding, including, itemsOf, removeFrom } from '../support/bag.js';
import { Layer } from './links.js';
import type { Original } from './original.js';

export type Side = 'old' | 'new';

export class Handover {
  /** Deployments and single instances. What exists for one of them is on its side too. */
  readonly sides = new Map<object, Side>();
  private readonly originals = new Map<Original, Side>();
  private readonly layers = new Set<Layer>();
  /** Those of `originals` that are still published, by name. */
  private readonly published = { old: new Map<string, Bag<Original>>(), new: new Map<string, Bag<Original>>() };
  private readonly ages = new Map<string, number>();

  sideOf(instance: Participant | undefined): Side | undefined {
    for (const ancestor of ancestryOf(instance)) {
      const side = this.ownSideOf(ancestor);
      if (side) return side;
    }
    return undefined;
  }

  /** A guard that no other takes over stays in force for both sides, until it is removed. */
  ownSideOf(instance: Participant): Side | undefined {
    const side = this.sides.get(instance) ?? this.sides.get(instance.deployment);
    return side === 'old' && instance.slot?.isSoleGuard && !this.sides.has(instance) ? undefined : side;
  }

  /** New code sees no old service. Everyone else sees a new one once its predecessor has gone. */
  hides(original: Original, viewer: Participant | undefined): boolean {
    const isNew = this.sideOf(viewer) === 'new';
    if (this.originals.get(original) === 'old') return isNew;
    return !isNew && [...itemsOf(this.published.old.get(nameOf(original)))].some(({ key }) => key === original.key);
  }

  /** The next service of that instance's name takes this one's place among equals. */
  keepPlaceOf(candidate: Candidate, name: string): void {
    if (!(candidate instanceof Layer)) this.ages.set(name, candidate.age);
  }

  /** For a service or a layer of the old side. */
  markOld(candidate: Candidate): void {
    if (candidate instanceof Layer) {
      candidate.outgoingIn = this;
      this.layers.add(candidate);
    } else this.enter(candidate as Original, 'old');
    (candidate.identity as Original).announce();
  }

  /** Called for every new original, before anyone has seen it. */
  add(original: Original): void {
    const { provider, owner } = original;
    const side = this.sideOf(provider);
    if (side) this.enter(original, side);
    if (provider && !owner) original.inheritedAge ??= this.ages.get(provider.name);
    if (side === 'old') this.announceSuccessorsOf(original);
  }

  withdrawn(original: Original): void {
    const side = this.originals.get(original) as Side;
    removeFrom(this.published[side], nameOf(original), original);
    if (side === 'old') this.announceSuccessorsOf(original);
  }

  /** From now on everyone sees all that is left. */
  close(): void {
    const chains = new Set([...this.originals.keys(), ...Array.from(this.layers, ({ identity }) => identity)]);
    for (const layer of this.layers) if (layer.outgoingIn === this) layer.outgoingIn = undefined;
    for (const original of this.originals.keys()) original.handovers = excluding(original.handovers, this);
    for (const original of chains) if (!original.withdrawn) original.announce();
  }

  private enter(original: Original, side: Side): void {
    this.originals.set(original, side);
    original.handovers = including(original.handovers, this);
    addTo(this.published[side], nameOf(original), original);
  }

  private announceSuccessorsOf(original: Original): void {
    for (const successor of [...itemsOf(this.published.new.get(nameOf(original)))]) successor.announce();
  }
}

/** Only an instance's services have a side. */
const nameOf = ({ provider }: Original): string => (provider as Participant).name;
