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
  isLost: boolean | undefined;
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

  get user(): PlainConsumer {
    return this.instance;
  }

  look(): void {
    if (this.index.entries) forEachIn(this.index.entries, showTo, this);
  }

  consider(original: Original): void {
    if (!this.dependency && this.follows(original)) return;
    this.instance.expand();
    offer(original, ANY_SERVICE, this.dependency as MatchSink);
  }

  below(candidate: Candidate): Candidate | undefined {
    return (candidate.identity as Original).below(candidate, ANY_SERVICE, this.instance);
  }

  explain(): MissingReason {
    return { key: this.index.key, selector: ANY_SERVICE };
  }

  moveTo(index: ServiceIndex): void {
    this.index = index;
    index.listen(this, undefined);
  }

  close(): void {
    this.index.unlisten(this, undefined);
    this.index.tidy();
  }

  enterHold(original: Candidate): void {
    if (original === this.candidate && this.instance.holdsArguments) this.hold ??= new Hold(original, this);
  }

  recalled(): void {
    this.instance.countRecalled(1);
    this.instance.wake();
  }

  returned(): void {
    this.instance.countRecalled(-1);
  }

  giveUp(): boolean {
    return false;
  }

  release(): void {
    const { hold } = this;
    if (this.isLost) this.candidate = undefined;
    this.isLost &&= false;
    this.hold &&= undefined;
    hold?.release();
  }

  handTo(dependency: MatchSink & Holder): Hold | undefined {
    if (this.candidate) this.enterHold(this.candidate);
    const { hold } = this;
    if (hold) hold.holder = dependency;
    this.dependency = dependency;
    this.candidate = undefined;
    this.hold &&= undefined;
    return hold;
  }

  /** Takes in a change of the chain, and returns whether that was all there was to do. */
  private follows(original: Original): boolean {
    const { instance, candidate } = this;
    const offered = original.visible(ANY_SERVICE, instance);
    if (!offered && original !== candidate) return true;
    // Its own service is the only one that it must not take, since it shares its identity with no other instance.
    if (original.provider === instance) return true;
    // A change is then a reason to try again, which only a dependency keeps track of.
    if (instance.mayNeedToRetry) return false;
    if (original.withdrawn) {
      if (instance.holdsArguments) this.isLost = true;
      else this.candidate = undefined;
    } else if (offered === original && !candidate && !original.supply) this.candidate = original;
    else return offered === original && original === candidate;
    instance.disturb();
    return true;
  }
}
