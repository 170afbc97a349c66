import type { Selector } from '../core/contracts.js';
import { Hold, type Holder, type Offer, type User } from '../core/offer.js';
import type { Owner, Possession } from '../core/owner.js';
import { explainService } from '../diagnostics/explain.js';
import type { Reference } from '../model/context.js';
import { type KeyId, shortNameOf } from '../model/keys.js';
import { follow } from '../services/follow.js';
import { after } from '../support/async.js';
import { checkDuration, MortiseError } from '../support/errors.js';
import type { Kernel } from './kernel.js';

/** Reads the registry for one owner. It holds scoped objects until the owner stops, or their service goes. */
export class Lookups implements Holder, Possession {
  readonly instance = undefined;
  readonly user: User;
  private readonly holds = new Set<Hold>();
  private readonly shared = new Map<Offer, Hold>();

  constructor(
    private readonly kernel: Kernel,
    private readonly owner: Owner,
  ) {
    this.user = { name: owner.name, owner };
  }

  objectOf(offer: Offer): unknown {
    if (!offer.supply) return offer.value;
    const hold = this.hold(offer);
    if (!hold.share?.starting) return hold.value;
    this.releaseUnshared(hold);
    throw new MortiseError('not-ready', {
      what: `The objects of ${offer.name} start asynchronously.`,
      fix: 'Use "await runtime.waitFor(…)", or a dependency.',
    });
  }

  /** A scoped object is made only if `service` is read. */
  referenceTo(offer: Offer): Reference<unknown> {
    const { properties } = offer;
    const { methods } = offer.identity as Offer;
    const described = methods && { methods };
    if (!offer.supply) return { service: offer.value, properties, ...described };
    let object: unknown;
    const take = (): unknown => {
      object ??= this.objectOf(offer);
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
        if (!owner.possessions.has(waiting)) return;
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
        const offer = hold ? undefined : kernel.registry.best(key, selector);
        if (!offer) return;
        const fail = (error: unknown): void => giveUp(() => error);
        try {
          hold = offer.supply && this.hold(offer);
        } catch (error) {
          fail(error);
          return;
        }
        const arrive = (): void => settle(() => (hold ?? offer).value);
        if (hold?.share?.starting) hold.share.starting.then(arrive, fail);
        else arrive();
      };
      const whyNot = (): string =>
        hold ? `An object of ${hold.offer.name} is still starting.` : explainService(kernel, key, selector);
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
    const isShared = this.shared.get(hold.offer) === hold && hold.share?.starting;
    if (!isShared) this.kernel.scheduler.run(() => this.release(hold));
  }

  private hold(offer: Offer): Hold {
    const known = this.shared.get(offer);
    if (known?.isOn(offer) && (known.value !== undefined || known.share?.starting)) return known;
    if (offer.withdrawn)
      throw new MortiseError('missing-service', {
        what: `${offer.name} has been withdrawn.`,
        fix: 'Look the service up again.',
      });
    this.owner.checkOpen(`get an object of ${offer.name}`);
    return this.kernel.scheduler.run(() => {
      if (known) this.release(known);
      const hold = new Hold(offer, this);
      this.holds.add(hold);
      if (offer.supply?.scope !== 'prototype') this.shared.set(offer, hold);
      this.owner.adopt(this);
      return hold;
    });
  }

  private release(hold: Hold): void {
    if (!this.holds.delete(hold)) return;
    if (this.shared.get(hold.offer) === hold) this.shared.delete(hold.offer);
    if (this.holds.size === 0) this.owner.disown(this);
    hold.release();
  }
}
