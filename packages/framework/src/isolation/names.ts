// The names that a bundle has in its process, whether or not they have a stand-in now.
import type { Runtime } from 'mortise/runtime';
import { type ProcessNames, pidUsesIn } from '#runtime';
import { PREFIX } from './protocol.js';

export class ChildNames implements ProcessNames {
  readonly standIns = new Map<string, string>();
  /** The instances that wait for their tenant to wake, with their components. */
  asleep = new Map<string, string>();

  constructor(
    private readonly runtime: Runtime,
    private readonly title: string,
    readonly caughtUp: ProcessNames['caughtUp'],
  ) {}

  components(): string[] {
    return [...new Set([...this.standIns.values(), ...this.asleep.values()])].filter(
      (name) => !name.startsWith(PREFIX),
    );
  }

  isAsleep(name: string): boolean {
    if (this.standIns.has(name)) return false;
    if (this.asleep.has(name) || [...this.asleep.values()].includes(name)) return true;
    const { runtime, title } = this;
    // A lazy instance that sleeps is only a configuration. An aspect's or adapter's for it has a name that ends in its own.
    const isOnTop = this.components().includes(name.slice(0, name.indexOf('/')));
    return pidUsesIn(runtime).some(({ subject, component, owners }) => {
      const at = `/${name}`.indexOf(`/${component}/`);
      if (owners[0] !== title || !subject.endsWith('~') || at < 0 || (at > 0 && !isOnTop)) return false;
      return runtime.config.get(subject + name.slice(at + component.length + 1)) !== undefined;
    });
  }
}
