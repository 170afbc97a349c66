import { itemsOf } from '../support/bag.js';
import type { Participant, StopBlocker, Wait } from './participant.js';
import type { Scheduler } from './scheduler.js';

/** A wait for an instance that is waiting in turn. */
type Edge = Wait & { readonly instance: Participant; readonly blocker: StopBlocker };

interface Frame {
  readonly instance: Participant;
  readonly waits: Edge[];
  /** Its place on the search's path, or -1. */
  depth: number;
  done: boolean;
}

function waitsOf({ stopBlockers }: Participant): Edge[] {
  const all = [...itemsOf(stopBlockers)].flatMap((blocker) => blocker.waits().map((wait) => ({ ...wait, blocker })));
  return all.filter((wait): wait is Edge => wait.instance?.blocked === true).reverse();
}

/** Finds stopping instances that wait for each other, and has one in each cycle give up a hold that is not firm. */
export class Deadlocks {
  private suspects: Participant[] = [];

  constructor(private readonly scheduler: Scheduler) {}

  /** The search waits until no other work is left, by when most have gone on by themselves. */
  suspect(instance: Participant): void {
    if (this.suspects.push(instance) === 1) this.scheduler.whenIdle(() => this.search());
  }

  /** Depth first, in a loop. Each frame's last wait is the one being followed. */
  private search(): void {
    const roots = this.suspects;
    this.suspects = [];
    const frames = new Map<Participant, Frame>();
    const path: Frame[] = [];
    const enter = (instance: Participant): void => {
      const frame = frames.get(instance) ?? { instance, waits: waitsOf(instance), depth: -1, done: false };
      frames.set(instance, frame);
      frame.depth = path.push(frame) - 1;
    };
    for (const root of roots) {
      if (root.blocked && !frames.get(root)?.done) enter(root);
      for (let frame = path.at(-1); frame; frame = path.at(-1)) {
        const wait = frame.waits.at(-1);
        const next = wait && frames.get(wait.instance);
        if (!wait) Object.assign(path.pop() as Frame, { done: true, depth: -1 });
        else if (next?.done) frame.waits.pop();
        else if (!next || next.depth < 0) enter(wait.instance);
        else {
          for (const left of path.splice(cut(path, next.depth) + 1)) {
            left.depth = -1;
            roots.push(left.instance);
          }
        }
      }
    }
  }
}

/** Breaks the cycle that runs from `from` to the end of the path. Returns the depth of the frame that no longer waits. */
function cut(path: readonly Frame[], from: number): number {
  for (let depth = path.length - 1; depth >= from; depth--) {
    const { waits } = path[depth] as Frame;
    if (waits.at(-1)?.giveUp?.()) {
      waits.pop();
      return depth;
    }
  }
  // Firm holds can only form a cycle through a scoped object. Stopping out of order is better than never stopping.
  const { instance, waits } = path.at(-1) as Frame;
  instance.dropStopBlocker((waits.pop() as Edge).blocker);
  return path.length - 1;
}
