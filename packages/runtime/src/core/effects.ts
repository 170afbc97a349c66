/** Counts the instances and holds that one operation, such as `remove()`, has disturbed and that are not yet at rest. */
export class Effects {
  open = 0;

  constructor(private done: (() => void) | undefined) {}

  closeIfDone(): void {
    if (this.open > 0) return;
    const { done } = this;
    this.done = undefined;
    done?.();
  }
}

/** The operations that some work is an effect of. */
export type Trail = readonly Effects[];

/** Adds to an instance's trail the operations that it is not yet part of. */
export function join(own: Trail, current: Trail): Trail {
  if (current === own || current.length === 0) return own;
  const fresh = own.length === 0 ? current : current.filter((effects) => !own.includes(effects));
  for (const effects of fresh) effects.open++;
  return own.length === 0 ? fresh : fresh.length === 0 ? own : [...own, ...fresh];
}
