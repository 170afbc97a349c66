import type { Scheduler } from '../core/scheduler.js';
import type { Original } from './original.js';

/** Keeps new originals out of sight until their aspects have had the chance to start. */
export class HeldBack {
  private due = new Set<Original>();

  constructor(private readonly scheduler: Scheduler) {}

  /** Some may be shown as soon as no synchronous work is left. */
  get isDue(): boolean {
    return this.due.size > 0;
  }

  add(original: Original): void {
    if (this.due.size === 0) this.scheduler.whenIdle(() => this.releaseDue());
    this.due.add(original);
  }

  private releaseDue(): void {
    const complete: Original[] = [];
    const incomplete: Original[] = [];
    const { due } = this;
    this.due = new Set();
    for (const original of due) {
      if (original.withdrawn) continue;
      const busy = original.dependents().find((dependent) => dependent.busy);
      if (busy) busy.observe(() => this.add(original));
      else (original.links.every(({ layer }) => layer) ? complete : incomplete).push(original);
    }
    // What a waiting aspect lacks may be among the complete ones, so those go first.
    if (complete.length > 0) for (const original of incomplete) this.add(original);
    for (const original of complete.length > 0 ? complete : incomplete) {
      original.heldBack = false;
      original.announce();
    }
  }
}
