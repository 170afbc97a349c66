// Joins what each isolated bundle says of its names, so that `disable`, `restart` and `explain` take those too.
import type { Owner } from '../core/owner.js';
import { inventoryOf } from '../deployments/inventory.js';
import type { Elsewhere } from '../diagnostics/directory.js';
import type { Instance } from '../lifecycle/instance.js';
import type { Runtime } from '../model/context.js';
import type { Kernel } from './kernel.js';
import { kernelOf, ownerOf } from './view.js';

export interface ProcessNames {
  /** By the name of each stand-in, that of its component. */
  readonly standIns: ReadonlyMap<string, string>;
  components(): string[];
  isAsleep(name: string): boolean;
  caughtUp(): Promise<void> | undefined;
}

class Processes implements Elsewhere {
  readonly all = new Map<Owner, ProcessNames>();

  constructor(private readonly kernel: Kernel) {}

  componentOf(standIn: string): string | undefined {
    for (const { standIns } of this.all.values()) if (standIns.has(standIn)) return standIns.get(standIn);
    return undefined;
  }

  standInsOf(component: string): Instance[] {
    return [...this.all.values()]
      .flatMap(({ standIns }) => [...standIns])
      .flatMap(([name, of]) => (of === component ? this.kernel.directory.named(name).instances : []));
  }

  hasComponent(name: string): boolean {
    return [...this.all.values()].some((each) => each.components().includes(name));
  }

  isAsleep(name: string): boolean {
    return [...this.all.values()].some((each) => each.isAsleep(name));
  }

  async caughtUp(name: string): Promise<void> {
    const has = (each: ProcessNames): boolean =>
      each.standIns.has(name) || each.components().includes(name) || each.isAsleep(name);
    await Promise.all([...this.all.values()].filter(has).map((each) => each.caughtUp()));
  }
}

/** They are known until this child has stopped. */
export function addProcessNames(runtime: Runtime, names: ProcessNames): void {
  const [kernel, owner] = [kernelOf(runtime), ownerOf(runtime)];
  kernel.elsewhere ??= new Processes(kernel);
  const { all } = kernel.elsewhere as Processes;
  all.set(owner, names);
  owner.subscribe(() => all.delete(owner));
}

/** The components of a child, or of the process that it stands for. */
export function componentsIn(runtime: Runtime): string[] {
  const owner = ownerOf(runtime);
  const names = (kernelOf(runtime).elsewhere as Processes | undefined)?.all.get(owner);
  return names?.components() ?? inventoryOf(owner).deployments.map(({ definition }) => definition.name);
}
