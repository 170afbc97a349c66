import { type Candidate, Hold, type Holder } from '../core/candidate.js';
import type { Selector } from '../core/contracts.js';
import type { Owned, Owner } from '../core/owner.js';
import type { User } from '../core/participant.js';
import { explainService } from '../diagnostics/explain.js';
import type { Reference } from '../model/context.js';
import { type KeyId, shortNameOf } from '../model/keys.js';
import { follow } from '../services/follow.js';
import { after } from '../support/async.js';
import { checkDuration, MortiseError } from '../support/errors.js';
import type { Kernel } from './kernel.js';

/** Reads the registry for one owner. It holds scoped objects until the owner stops, or their service goes. */
export class Lookups implements Holder, Owned {
  readonly instance = undefined;
  readonly user: User;
  private readonly holds = new Set<Hold>();
  private readonly shared = new Map<Candidate, Hold>();

  constructor(
    private readonly kernel: Kernel,
    readonly owner: Owner,
  ) {
    this.user = { name: owner.name, owner };
  }

  objectOf(candidate: Candidate): unknown {
    if (!candidate.supply) return candidate.value;
    const hold = this.hold(candidate);
    if (!hold.share?.starting) return hold.value;
    this.releaseUnshared(hold);
    throw new MortiseError('not-ready', {
      what: `The objects of ${candidate.name} start asynchronously.`,
      fix: 'Use "await runtime.waitFor(…)", or a dependency.',
    });
  }

  /** A scoped object is made only if `service` is read. */
  referenceTo(candidate: Candidate): Reference<unknown> {
    const { properties } = candidate;
    const { methods } = candidate.identity as Candidate;
    const described = methods && { methods };
    if (!candidate.supply) return { service: candidate.value, properties, ...described };
    let object: unknown;
    const take = (): unknown => {
      object ??= this.objectOf(candidate);
      return object;
    };
    return {
      get service() {
        return take();
      },
      properties,
      ...described,
    };
  }

  waitFor(key: KeyId, selector: Selector, timeout = Infinity, signal?: AbortSignal): Promise<unknown> {
    const { kernel, owner } = this;
    checkDuration('timeout', timeout);
    signal?.throwIfAborted();
    owner.checkOpen(`wait for ${shortNameOf(key)}`);
    return new Promise((resolve, reject) => {
      const settle = (outcome: () => unknown): void => {
        if (!owner.owned.has(waiting)) return;
        owner.disown(waiting);
        unfollow();
        clearTimeout(timer);
        signal?.removeEventListener('abort', abort);
        try {
          resolve(outcome());
        } catch (error) {
          reject(error);
        }
      };
      // On a scoped object that is still starting.
      let hold: Hold | undefined;
      const giveUp = (error: () => unknown): void =>
        settle(() => {
          if (hold) this.releaseUnshared(hold);
          throw error();
        });
      const look = (): void => {
        const candidate = hold ? undefined : kernel.registry.best(key, selector);
        if (!candidate) return;
        const fail = (error: unknown): void => giveUp(() => error);
        try {
          hold = candidate.supply && this.hold(candidate);
        } catch (error) {
          fail(error);
          return;
        }
        const arrive = (): void => settle(() => (hold ?? candidate).value);
        if (hold?.share?.starting) hold.share.starting.then(arrive, fail);
        else arrive();
      };
      const whyNot = (): string =>
        hold ? `An object of ${hold.candidate.name} is still starting.` : explainService(kernel, key, selector);
      const abort = (): void => giveUp(() => signal?.reason);
      const waiting = {
        end: () =>
          giveUp(
            () => new MortiseError('stopped', { what: `${owner.name} stopped while waiting for ${shortNameOf(key)}.` }),
          ),
      };
      const timer = after(timeout, () =>
        giveUp(
          () =>
            new MortiseError('timeout', {
              what: `Waited ${timeout} ms in vain. ${whyNot()}`,
            }),
        ),
      );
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
      throw new MortiseError('missing-service', {
        what: `${candidate.name} has been withdrawn.`,
        fix: 'Look the service up again.',
      });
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
