import type { ClassKey } from '../model/keys.js';

type Class = ClassKey<unknown>;

/** Which classes are versions of one another. It keeps none but the newest alive, so that old code can be freed. */
export class ClassVersions {
  /** The versions of one class share an entry. */
  private readonly entries = new WeakMap<Class, { current: Class }>();

  current(version: Class): Class {
    const current = this.entries.get(version)?.current ?? version;
    return current === version ? version : this.current(current);
  }

  unite(from: Class, to: Class): void {
    const [old, other] = [this.current(from), this.current(to)];
    const entry = this.entries.get(old) ?? { current: to };
    // If `to` had versions of its own, they are led here through it.
    for (const each of [entry, this.entries.get(other)]) if (each) each.current = to;
    for (const version of [old, other, to]) this.entries.set(version, entry);
  }
}
