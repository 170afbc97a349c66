import type { ConfigurationDescription } from 'mortise/runtime';
import { stemOf } from './extensions.js';

/** Tells the pid from a file's name. Felix's `pid-name` is a factory configuration only if `pid` is a factory's. */
export class FileNames {
  // Kept when their components go, so that a configuration does not change its pid while a bundle is updated.
  readonly #factories = new Set<string>();
  readonly #singles = new Set<string>();

  learn(descriptions: readonly Pick<ConfigurationDescription, 'pid' | 'factory'>[]): void {
    for (const { pid, factory } of descriptions) (factory ? this.#factories : this.#singles).add(pid);
  }

  pidOf(name: string): string {
    const stem = stemOf(name);
    if (stem.includes('~') || this.#singles.has(stem)) return stem;
    for (let dash = stem.lastIndexOf('-', stem.length - 2); dash > 0; dash = stem.lastIndexOf('-', dash - 1))
      if (this.#factories.has(stem.slice(0, dash))) return `${stem.slice(0, dash)}~${stem.slice(dash + 1)}`;
    return stem;
  }
}
