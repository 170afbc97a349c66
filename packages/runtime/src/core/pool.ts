import type { Scope } from '../model/definition.js';
import type { Share, Supply } from './candidate.js';
import type { OwnerInfo, User } from './participant.js';

/** Hands out the objects of a scoped service: one for each hold, or one that all holders of an owner share. */
export abstract class Pool implements Supply {
  private readonly shared = new Map<OwnerInfo, Share>();

  constructor(readonly scope: Scope) {}

  protected abstract make(user: User): Share;

  share(user: User): Share {
    if (this.scope === 'prototype') return this.make(user);
    const { owner } = user;
    const existing = this.shared.get(owner);
    if (existing && !existing.candidate?.withdrawn) return existing.retain();
    const share = this.make(user);
    const { end } = share;
    share.end = () => {
      if (this.shared.get(owner) === share) this.shared.delete(owner);
      end();
    };
    this.shared.set(owner, share);
    return share;
  }
}
