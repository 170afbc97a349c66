import type { Supply } from '../core/candidate.js';
import { Candidate, Hold, type Holder, Share } from '../core/candidate.js';
import type { Connection, MatchSink, MissingReason } from '../core/contracts.js';
import { Lease } from '../core/lease.js';
import { Matches } from '../core/matches.js';
import type { Participant } from '../core/participant.js';
import type { ServiceNeed } from '../model/definition.js';
import { shortNameOf } from '../model/keys.js';
import type { Properties } from '../properties.js';
import type { Registry } from '../services/registry.js';
import { selectorFor } from '../services/selector.js';
import { ServiceConnection } from '../services/service-connection.js';
import { after } from '../support/async.js';
import { MortiseError, refuse } from '../support/errors.js';

type Methods = Record<PropertyKey, (...values: unknown[]) => unknown>;

class TemporalCandidate extends Candidate {
  readonly value = undefined;

  constructor(
    readonly name: string,
    public properties: Properties,
    override readonly supply: Supply,
  ) {
    super();
  }

  override get identity(): object {
    return this.supply;
  }
}

/** The source of a dependency with a timeout: after a first provider, it offers one proxy for as long as that is held. */
export class TemporalConnection extends Matches implements Connection, Supply, Holder {
  readonly scope = 'prototype';
  private readonly providers: ServiceConnection;
  private candidate: TemporalCandidate | undefined;
  private held = false;
  /** On the provider that calls go to, so that one which stops together with the instance stops after it. */
  private anchor: Hold | undefined;
  private readonly waiting = new Set<() => void>();

  constructor(
    private readonly registry: Registry,
    private readonly need: ServiceNeed & Required<Pick<ServiceNeed, 'temporal'>>,
    private readonly sink: MatchSink,
    readonly instance: Participant,
    private readonly propagates: boolean,
  ) {
    super();
    this.providers = new ServiceConnection(registry, need.key, selectorFor(need, instance), this);
  }

  get user(): Participant {
    return this.instance;
  }

  update(identity: object, candidate: Candidate | undefined): void {
    if (!candidate && !this.matchOf(identity)) return;
    this.record(identity, candidate);
    if (this.held) this.recalled();
    else this.offerProxy();
    if (!this.propagates || !this.candidate || !this.best) return;
    this.candidate.properties = this.best.properties;
    this.sink.update(this, this.candidate, true);
  }

  behind(): readonly Candidate[] {
    return this.best ? [this.best] : [];
  }

  explain(): MissingReason {
    return this.providers.explain();
  }

  close(): void {
    this.providers.close();
    this.clear();
  }

  share(): Share {
    this.held = true;
    this.moveAnchor();
    const methods = new Map<PropertyKey, unknown>();
    const get = (target: object, key: PropertyKey): unknown => {
      if (typeof key === 'symbol' || key === 'then' || key === 'toJSON' || key in target)
        return Reflect.get(target, key);
      if (!methods.has(key)) methods.set(key, (...values: unknown[]) => this.call(key, values));
      return methods.get(key);
    };
    return new Share(new Proxy({}, { get }), () => {
      this.held = false;
      this.giveUp();
      this.wakeCalls();
      this.offerProxy();
    });
  }

  /** The anchor moves as ordinary work, when it is known whether the instance is going down too. */
  recalled(): void {
    const work = (): void => {
      if (!this.held) return;
      if (this.instance.leaving) this.instance.observe(work);
      else {
        try {
          this.moveAnchor();
        } catch (thrown) {
          const what = `${this.instance.name} could not get ${shortNameOf(this.need.key)}`;
          this.registry.reporter.failure(this.instance, what, thrown);
        }
      }
      this.wakeCalls();
    };
    this.registry.scheduler.enqueue({ work });
  }

  giveUp(): boolean {
    this.anchor?.release();
    this.anchor = undefined;
    return true;
  }

  private offerProxy(): void {
    const { best } = this;
    this.candidate =
      best && (this.candidate ?? new TemporalCandidate(shortNameOf(this.need.key), best.properties, this));
    this.sink.update(this, this.candidate);
  }

  private moveAnchor(): void {
    const { best } = this;
    if (this.anchor?.isOn(best)) return;
    this.giveUp();
    this.anchor = best && new Hold(best, this);
  }

  private async call(method: PropertyKey, values: unknown[]): Promise<unknown> {
    const { timeout, fallback } = this.need.temporal;
    const what = `${shortNameOf(this.need.key)}.${String(method)}() from ${this.instance.name}`;
    let late = timeout === 0;
    let timer: ReturnType<typeof after>;
    try {
      for (;;) {
        const stopping = !this.held || this.instance.leaving;
        if (!stopping && !this.anchor?.isOn(this.best)) this.registry.scheduler.run(() => this.moveAnchor());
        if (this.anchor) break;
        const ended = `${what} has no provider, and the component has stopped waiting for one.`;
        if (stopping) throw new MortiseError('stopped', { what: ended });
        if (late && fallback) return fallback(method, values);
        const fix = 'Provide the service, raise the timeout, or set onTimeout.';
        if (late) refuse(`${what} found no provider within ${timeout} ms.`, fix, 'timeout');
        timer ??= after(timeout, () => {
          late = true;
          this.wakeCalls();
        });
        await this.nextChange();
      }
    } finally {
      clearTimeout(timer);
    }
    const { anchor } = this;
    const lease = new Lease(this.registry, this.instance, anchor.candidate, anchor);
    try {
      if (anchor.share?.starting) await anchor.share.starting;
      return await ((anchor.value as Methods)[method] as Methods[string])(...values);
    } finally {
      lease.end();
    }
  }

  private nextChange(): Promise<void> {
    // The instance's next turn may be the one in which it begins to stop.
    this.instance.observe(this.wakeCalls);
    return new Promise((resolve) => this.waiting.add(resolve));
  }

  private readonly wakeCalls = (): void => {
    for (const wake of this.waiting) wake();
    this.waiting.clear();
  };
}
