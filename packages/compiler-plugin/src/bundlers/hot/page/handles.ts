// Keeps track of what the page has added. The runtime knows nothing of this: its methods are wrapped, in development only.
import type { Addable, Guard, Guards, Handle, Runtime } from 'mortise/runtime';
import { contentsOf } from './contents.js';
import { CannotReplace, copyOf, Successors } from './versions.js';

interface Added {
  /** As the program gave them. */
  given: readonly unknown[];
  /** What stands for them now. */
  running: readonly unknown[];
}

export interface Change {
  readonly handle: Handle;
  readonly from: readonly unknown[];
  readonly to: readonly unknown[];
}

const handles = new Map<Handle, Added>();
const everAdded = new WeakSet<object>();
const wrapped = new WeakSet<object>();
const ownReplace = new WeakMap<object, Handle['replace']>();
let inForce = new Successors([]);
/** Any runtime can tell which components are guards. */
let guards: Guards | undefined;

/** A module that stayed still has the old classes, and may add them at any time. */
function upToDate(given: readonly unknown[], onDoubt: (reason: string) => void): Added {
  let running = given;
  try {
    running = inForce.of(given);
  } catch (error) {
    if (!(error instanceof CannotReplace)) throw error;
    onDoubt(error.message);
  }
  for (const each of contentsOf([...given, ...running])) if (Object(each) === each) everAdded.add(each as object);
  return { given: copyOf(given), running };
}

/** Hears of every `add` on the runtimes that this copy of Mortise makes. */
export function track(createRuntime: () => Runtime, onDoubt: (reason: string) => void): void {
  if (wrapped.has(createRuntime)) return;
  wrapped.add(createRuntime);
  const sample = createRuntime();
  guards = sample.guards;
  const runtimes: Runtime = Object.getPrototypeOf(sample);
  const { add } = runtimes;
  const prototype: Handle = Object.getPrototypeOf(add.call(sample));
  const { replace, remove } = prototype;
  ownReplace.set(prototype, replace);
  const byOwner = new WeakMap<Runtime, Set<Handle>>();
  const siblings = new WeakMap<Handle, Set<Handle>>();

  runtimes.add = function (this: Runtime, ...given) {
    const added = upToDate(given, onDoubt);
    const handle = add.apply(this, added.running as Addable[]);
    handles.set(handle, added);
    const owned = byOwner.get(this) ?? new Set();
    if (!byOwner.has(this)) void this.stopped.then(() => [...owned].map((each) => handles.delete(each)));
    byOwner.set(this, owned.add(handle));
    siblings.set(handle, owned);
    return handle;
  };
  prototype.replace = async function (this: Handle, ...given) {
    const added = upToDate(given, onDoubt);
    await replace.apply(this, added.running as Addable[]);
    handles.set(this, added);
  };
  prototype.remove = function (this: Handle) {
    handles.delete(this);
    siblings.get(this)?.delete(this);
    return remove.call(this);
  };
}

export const wasAdded = (value: unknown): boolean => everAdded.has(value as object);

export const guardsAmong = (given: readonly unknown[]): Guard[] => guards?.among(given) ?? [];

export const allRunning = (): unknown[] => [...handles.values()].flatMap(({ running }) => contentsOf(running));

/** The handles whose components have newer versions. */
export function changesFor(successors: Successors): Change[] {
  return [...handles].flatMap(([handle, { given, running }]) => {
    const to = successors.of(given);
    const [before, after] = [contentsOf(running), contentsOf(to)];
    const isSame = before.length === after.length && before.every((each, i) => each === after[i]);
    return isSame ? [] : { handle, from: running, to };
  });
}

const codeOf = (error: unknown): unknown => Object(error).code;

async function replace(handle: Handle, components: readonly unknown[]): Promise<void> {
  const added = handles.get(handle);
  if (!added) return;
  try {
    await ownReplace.get(Object.getPrototypeOf(handle))?.apply(handle, components as Addable[]);
    added.running = components;
  } catch (error) {
    // It has gone with a component that was replaced before it.
    if (codeOf(error) !== 'stopped') throw error;
    handles.delete(handle);
  }
}

/** All or none. */
export async function apply(successors: Successors): Promise<void> {
  const former = inForce;
  const done: Change[] = [];
  // For the components that add others as they start.
  inForce = successors;
  try {
    for (let left = changesFor(successors); left.length > 0; ) {
      const waiting: [Change, unknown][] = [];
      for (const change of left) {
        try {
          await replace(change.handle, change.to);
          done.push(change);
        } catch (error) {
          // What it needs may come with another handle.
          if (codeOf(error) !== 'not-ready') throw error;
          waiting.push([change, error]);
        }
      }
      if (waiting.length === left.length) throw waiting[0]?.[1];
      left = waiting.map(([change]) => change);
    }
  } catch (error) {
    inForce = former;
    try {
      for (const { handle, from } of done.reverse()) await replace(handle, from);
      // Old components that came back in the meantime were given new children.
      for (const { handle, to } of changesFor(former)) await replace(handle, to);
    } catch {
      throw new CannotReplace('a replacement failed, and the old components did not come back');
    }
    throw error;
  }
}
