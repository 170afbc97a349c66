import { type Candidate, Hold, type Holder } from '../core/candidate.js';
import type { MatchSink, PlainArgument, PlainConsumer } from '../core/contracts.js';
import type { KeyId } from '../model/keys.js';
import { forEachIn } from '../support/bag.js';
import type { Original } from './original.js';
import type { Registry } from './registry.js';
import { ANY_SERVICE } from './selector.js';
import { ChainConnection, isOwn } from './service-connection.js';
import { showTo } from './service-index.js';

/**
 * Follows one bare service as it comes and goes. At anything else, such as a second service, an aspect or a scope, its
 * instance expands, and this is from then on the ordinary connection of a dependency.
 */
export class ArgumentConnection extends ChainConnection implements PlainArgument, Holder {
  candidate: Candidate | undefined = undefined;
  isLost: boolean | undefined;
  /** Made only when somebody asks who holds the service. */
  private hold: Hold | undefined;
  private dependency: MatchSink | undefined;

  constructor(
    registry: Registry,
    key: KeyId,
    readonly instance: PlainConsumer,
    readonly next: PlainArgument | undefined,
  ) {
    super(registry.index(key), ANY_SERVICE);
    this.listen();
  }

  protected get sink(): MatchSink {
    return this.dependency as MatchSink;
  }

  get user(): PlainConsumer {
    return this.instance;
  }

  look(): void {
    forEachIn(this.index.entries, showTo, this);
  }

  override consider(original: Original): void {
    if (!this.dependency && this.follows(original)) return;
    this.instance.expand();
    super.consider(original);
  }

  override enterHold(original: Candidate): void {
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
    if (original.provider && isOwn(original, instance)) return true;
    const offered = original.visible(ANY_SERVICE, instance);
    if (!offered && original !== candidate) return true;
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
