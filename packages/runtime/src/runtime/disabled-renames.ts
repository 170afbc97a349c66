// A disabled name does not follow a component that is renamed (rule L8), so what was held off may run again.
import { namesSleeper } from '../diagnostics/asleep.js';
import { lookUp } from '../diagnostics/names.js';
import { listed } from '../diagnostics/wording.js';
import type { Kernel } from './kernel.js';

/** Gets the components of a set before and after a change. Nothing says which took the place of which. */
export function warnOfRenames(kernel: Kernel, before: readonly string[], after: readonly string[]): void {
  const disabled = kernel.disabled?.names;
  if (!disabled?.size) return;
  const [old, now] = [new Set(before), new Set(after)];
  const gone = [...old].filter((name) => !now.has(name));
  const come = [...now].filter((name) => !old.has(name) && !disabled.has(name));
  const exists = (name: string): boolean => lookUp(kernel, name).instances.length > 0 || namesSleeper(kernel, name);
  const [lost, free] = [new Set<string>(), new Set<string>()];
  for (const name of disabled)
    for (const former of gone) {
      // The instance of an aspect or adapter has its target's name in its own.
      const path = `/${name}/`;
      if (name !== former && (!path.includes(`/${former}/`) || now.has(name) || exists(name))) continue;
      for (const next of come) {
        const renamed = path.replace(`/${former}/`, () => `/${next}/`).slice(1, -1);
        if (disabled.has(renamed)) continue;
        lost.add(name);
        free.add(exists(renamed) ? renamed : next);
      }
    }
  const [name] = lost;
  if (name === undefined) return;
  const [oldNames, newNames] = [listed([...lost]), listed([...free])];
  kernel.reporter.warn(
    { name },
    `Disabling ${oldNames} holds nothing off any more: the new code has no such name, and brings ${newNames}.\nFix: If that is a renaming, disable ${free.size > 1 ? 'the new names' : newNames}. Enable ${oldNames} to clear the old.`,
  );
}
