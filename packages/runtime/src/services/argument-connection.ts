import { type Candidate, Hold, type Holder } from '../core/candidate.js';
import type { MatchSink, MissingReason, PlainArgument, PlainConsumer } from '../core/contracts.js';
import { forEachIn } from '../support/bag.js';
import type { Original } from './original.js';
import { ANY_SERVICE } from './selector.js';
import { offer } from './service-connection.js';
import { type Follower, type ServiceIndex, showTo } from './service-index.js';

/**
 * Follows one bare service as it comes and goes. At anything else, such as a second service, an aspect or a scope, its
 * instance expands, and this is from then on the ordinary connection of a dependency.
 */
export class ArgumentConnection implements PlainArgument, Follower, Holder {
  candidate: Candidate | undefined = undefined;
  isLost = false;
  /** Made only when somebody asks who holds the service. */
  private hold: Hold | undefined;
  private dependency: MatchSink | undefined;

  constructor(
    private index: ServiceIndex,
    readonly instance: PlainConsumer,
    readonly next: PlainArgument | undefined,
  ) {
    index.listen(this, undefined);
  }

  // As a plain argument.

  look(): void {
    if (this.index.entries) forEachIn(this.index.entries, showTo, this);
  }

  release(): void {
    const { hold, candidate, isLost } = this;
    if (isLost) this.candidate = undefined;
    this.isLost = false;
    this.hold &&= undefined;
    if (hold) hold.release();
    else if (isLost) candidate?.drop();
  }

  handTo(dependency: MatchSink & Holder): Hold | undefined {
    if (this.candidate) this.listHold(this.candidate);
    const { hold } = this;
    if (hold) hold.holder = dependency;
    if (this.isLost) this.instance.countRecalled(1);
    this.dependency = dependency;
    this.candidate = undefined;
    this.hold &&= undefined;
    return hold;
  }

  // As a connection.

  below(candidate: Candidate): Candidate | undefined {
    return (candidate.identity as Original).below(candidate, ANY_SERVICE, this.instance);
  }

  explain(): MissingReason {
    return { key: this.index.key, selector: ANY_SERVICE };
  }

  close(): void {
    this.index.unlisten(this, undefined);
    this.index.tidy();
  }

  // As a follower of its index.

  consider(original: Original): void {
    if (!this.dependency && this.follows(original)) return;
    this.instance.expand();
    offer(original, ANY_SERVICE, this.dependency as MatchSink);
  }

  moveTo(index: ServiceIndex): void {
    this.index = index;
    index.listen(this, undefined);
  }

  listHold(original: Candidate): void {
    if (original !== this.candidate || this.hold || !this.instance.holdsArguments) return;
    this.hold = new Hold(original, this);
    if (this.isLost) original.drop();
  }

  beforeRecall(original: Candidate): void {
    const { instance } = this;
    if (original !== this.candidate || !instance.holdsArguments) return;
    if (instance.mayNeedToRetry) instance.expand();
    else {
      this.isLost = true;
      if (!this.hold) original.unlisted = (original.unlisted ?? 0) + 1;
      instance.wake();
    }
  }

  // As a holder.

  get user(): PlainConsumer {
    return this.instance;
  }

  /** It has heard already, in `beforeRecall`. */
  recalled(): void {}

  giveUp(): boolean {
    return false;
  }

  /** Takes in a change of the chain, and returns whether that was all there was to do. */
  private follows(original: Original): boolean {
    const { instance, candidate } = this;
    if (original === candidate && this.isLost) return true;
    const offered = original.visible(ANY_SERVICE, instance);
    // Its own service is the only one that it must not take, since no other instance has its identity.
    if ((!offered && original !== candidate) || original.provider === instance) return true;
    // The change is then a reason to try again, which only a dependency keeps track of.
    if (instance.mayNeedToRetry) return false;
    if (original.withdrawn) this.candidate = undefined;
    else if (offered === original && !candidate && !original.supply) this.candidate = original;
    else return offered === original && original === candidate;
    instance.disturb();
    return true;
  }
}
