import type { Candidate, Hold } from '../core/candidate.js';
import type { Connection, MatchSink, PlainConsumer, SourcePolicy } from '../core/contracts.js';
import type { Host } from '../core/host.js';
import { Matches } from '../core/matches.js';
import { firmPath } from '../core/participant.js';
import type { DependencySpec } from '../model/definition.js';

/** All that a dependency may see and ask of its instance. */
export interface Dependent extends PlainConsumer {
  readonly host: Host;
  /** Something may hold it, so a firm hold of its own could close a cycle. */
  readonly canBeHeld: boolean;
  firmHoldsMoved(): void;
}

/** The half of a dependency that listens to its source and picks among the matches. It runs no callback. */
export abstract class Matcher extends Matches implements MatchSink {
  connection: Connection | undefined = undefined;
  /** The hold that a single field or an argument gets; for a required dependency, the firm one. */
  chosen: Hold | undefined = undefined;
  /** What the instance holds may no longer be what it should. */
  dirty = true;
  /** Something has changed that gives a failed instance a reason to try again. */
  protected changed?: boolean;
  /** Its source has failed. */
  broken: { readonly thrown: unknown } | undefined;
  /** It has been removed from a running instance. */
  dropped?: true;
  /** It was added to one object, and ends with it. */
  readonly late?: true;
  /** Taking a match runs code, which may throw or take time. */
  protected hasSupplies?: true;

  constructor(
    readonly instance: Dependent,
    readonly spec: DependencySpec,
    late?: true,
  ) {
    super();
    if (late) this.late = late;
  }

  protected abstract markStale(identity: object): void;

  get policy(): SourcePolicy {
    return this.instance.host.policyOf(this.spec);
  }

  get required(): boolean {
    return this.spec.required && !this.dropped;
  }

  /** The instance cannot run without what it has chosen. */
  get firm(): boolean {
    return this.required || this.spec.fixed === true;
  }

  get seesAll(): boolean {
    return this.spec.collection !== undefined || this.spec.callbacks !== undefined;
  }

  open(): void {
    if (this.connection) return;
    this.dirty = true;
    this.connection = this.instance.host.open(this.spec, this, this.instance);
    this.changed &&= false;
  }

  close(): void {
    const { connection } = this;
    this.connection = undefined;
    this.broken &&= undefined;
    connection?.close();
    this.clear();
  }

  update(identity: object, candidate: Candidate | undefined, modified?: boolean): void {
    const before = this.matchOf(identity);
    if (before === candidate && !(candidate && modified)) {
      // Only what lies below the match has changed, which matters to one that has passed something over.
      if (candidate && this.firm && this.instance.canBeHeld && this.chosen?.candidate !== this.best) this.reconsider();
      return;
    }
    const watched = this.instance.mayNeedToRetry && this.required;
    const wasBest = watched && this.best === before;
    this.record(identity, candidate);
    if (candidate?.supply) this.hasSupplies = true;
    this.markStale(identity);
    if (watched && (this.seesAll || wasBest || this.best === candidate)) {
      // What the instance itself has brought about is no reason to try again.
      this.changed ||= !this.instance.canBeHeld || !firmPath((candidate ?? before)?.provider, this.instance);
    }
    this.reconsider();
  }

  fail(thrown: unknown): void {
    this.broken ??= { thrown };
    this.dirty = true;
    this.instance.wake();
  }

  /** Has something happened, since this was last asked, that gives a failed instance a reason to try again? */
  takeChanged(): boolean {
    const { changed = false } = this;
    this.changed &&= false;
    return changed;
  }

  reconsider(): void {
    this.dirty = true;
    if (this.connection) this.instance.disturb();
  }

  /** The best match that the instance may take. */
  choose(): Candidate | undefined {
    const { best, chosen, instance } = this;
    if (best && chosen && instance.finishing && this.policy.allowsSuccessor) return chosen.candidate;
    if (!best || best === chosen?.candidate || !instance.canBeHeld || !this.firm || this.isSafe(best)) return best;
    for (const match of this.sorted()) {
      const candidate = this.highestSafe(match);
      if (candidate) return candidate;
    }
    return undefined;
  }

  /** The matches that are better than the chosen one, but would close a cycle. */
  passedOver(): Candidate[] {
    const choice = this.choose();
    if (choice === this.best || this.policy.allowsSuccessor) return [];
    const candidates = this.sorted().flatMap((match) => [...this.layersOf(match)]);
    return choice ? candidates.slice(0, candidates.indexOf(choice)) : candidates;
  }

  protected highestSafe(match: Candidate | undefined): Candidate | undefined {
    for (const candidate of this.layersOf(match))
      if (candidate === this.chosen?.candidate || this.isSafe(candidate)) return candidate;
    return undefined;
  }

  protected isAvailable(candidate: Candidate): boolean {
    return [...this.layersOf(this.matchOf(candidate.identity))].includes(candidate);
  }

  private *layersOf(match: Candidate | undefined): Generator<Candidate> {
    for (let candidate = match; candidate; candidate = this.connection?.below?.(candidate)) yield candidate;
  }

  /** An unsafe candidate can become safe with no word from the source: when an instance on the path moves. */
  private isSafe(candidate: Candidate): boolean {
    const path = this.instance.canBeHeld ? firmPath(candidate.provider, this.instance) : undefined;
    for (const holder of path ?? []) holder.watchFirmHolds(this);
    return !path;
  }
}
