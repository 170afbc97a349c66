import { type Candidate, Hold, type Holder } from '../core/candidate.js';
import type { Selector } from '../core/contracts.js';
import type { Owned, Owner } from '../core/owner.js';
import type { User } from '../core/participant.js';
import { explainService } from '../diagnostics/explain.js';
import type { Reference } from '../model/context.js';
import { type KeyId, shortNameOf } from '../model/keys.js';
import { follow } from '../services/follow.js';
import { after } from '../support/async.js';
import { checkDuration, MortiseError, refuse } from '../support/errors.js';
import type { Kernel } from './kernel.js';

/** Reads the registry for one owner. It holds scoped objects until the owner stops, or their service goes. */
export class Lookups implements Holder, Owned {
  readonly instance = undefined;
  readonly user: User;
  private readonly holds = new Set<Hold>();
  private readonly shared = new Map<Candidate, Hold>();

  constructor(
    readonly kernel: Kernel,
    readonly owner: Owner,
  ) {
    this.user = { name: owner.name, owner };
  }

  objectOf(candidate: Candidate): unknown {
    if (!candidate.supply) return candidate.value;
    const hold = this.hold(candidate);
    if (!hold.share?.starting) return hold.value;
    this.releaseUnshared(hold);
    const fix = 'Use "await runtime.waitFor(…)", or a dependency.';
    refuse(`The objects of ${candidate.name} start asynchronously.`, fix, 'not-ready');
  }

  /** A scoped object is made only if `service` is read. */
  referenceTo(candidate: Candidate): Reference<unknown> {
    const { properties } = candidate;
    const { methods } = candidate.identity as Candidate;
    const described = methods && { methods };
    if (!candidate.supply) return { service: candidate.value, properties, ...described };
    let object: unknown;
    const get = (): unknown => {
      object ??= this.objectOf(candidate);
      return object;
    };
    const reference = { service: undefined, properties, ...described };
    return Object.defineProperty(reference, 'service', { get });
  }

  waitFor(key: KeyId, selector: Selector, timeout = Infinity, signal?: AbortSignal): Promise<unknown> {
    const { kernel, owner } = this;
    checkDuration('timeout', timeout);
    signal?.throwIfAborted();
    owner.checkOpen(`wait for ${shortNameOf(key)}`);
    return new Promise((resolve, reject) => {
      // On a scoped object that is still starting.
      let hold: Hold | undefined;
      const finish = (): boolean => {
        unfollow();
        clearTimeout(timer);
        signal?.removeEventListener('abort', abort);
        return owner.owned.delete(waiting);
      };
      const fail = (error: unknown): void => {
        if (finish() && hold) this.releaseUnshared(hold);
        reject(error);
      };
      const look = (): void => {
        const candidate = hold ? undefined : kernel.registry.best(key, selector, owner.instance);
        if (!candidate) return;
        const arrive = (): unknown => finish() && resolve((hold ?? candidate).value);
        try {
          hold = candidate.supply && this.hold(candidate);
          if (hold?.share?.starting) hold.share.starting.then(arrive, fail);
          else arrive();
        } catch (error) {
          fail(error);
        }
      };
      const abort = (): void => fail(signal?.reason);
      const stopped = `${owner.name} stopped while waiting for ${shortNameOf(key)}.`;
      const waiting = { end: () => fail(new MortiseError('stopped', { what: stopped })) };
      const timer = after(timeout, () => {
        const why = hold
          ? `An object of ${hold.candidate.name} is still starting.`
          : explainService(kernel, key, selector);
        fail(new MortiseError('timeout', { what: `Waited ${timeout} ms in vain. ${why}` }));
      });
      const unfollow = follow(kernel.registry, key, selector, look);
      owner.adopt(waiting);
      signal?.addEventListener('abort', abort);
      look();
    });
  }

  recalled(hold: Hold): void {
    this.kernel.scheduler.notify(() => this.release(hold.outer ?? hold));
  }

  end(): void {
    for (const hold of this.holds) this.release(hold);
  }

  /** For an object that the caller will never get. One that the owner shares may go on starting, for the next to ask. */
  private releaseUnshared(hold: Hold): void {
    const isShared = this.shared.get(hold.candidate) === hold && hold.share?.starting;
    if (!isShared) this.kernel.scheduler.run(() => this.release(hold));
  }

  private hold(candidate: Candidate): Hold {
    const known = this.shared.get(candidate);
    if (known?.isOn(candidate) && (known.value !== undefined || known.share?.starting)) return known;
    if (candidate.withdrawn)
      refuse(`${candidate.name} has been withdrawn.`, 'Look the service up again.', 'missing-service');
    this.owner.checkOpen(`get an object of ${candidate.name}`);
    return this.kernel.scheduler.run(() => {
      if (known) this.release(known);
      const hold = new Hold(candidate, this);
      this.holds.add(hold);
      if (candidate.supply?.scope !== 'prototype') this.shared.set(candidate, hold);
      this.owner.adopt(this);
      return hold;
    });
  }

  private release(hold: Hold): void {
    if (!this.holds.delete(hold)) return;
    if (this.shared.get(hold.candidate) === hold) this.shared.delete(hold.candidate);
    if (this.holds.size === 0) this.owner.disown(this);
    hold.release();
  }
}
