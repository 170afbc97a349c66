/** Counts the instances and holds that one operation, such as `remove()`, has disturbed and that are not yet at rest. */
export class Operation {
  open = 0;
  /** It is on the scheduler's list of those that may be done. */
  isTouched = false;

  constructor(private done: (() => void) | undefined) {}

  closeIfDone(): void {
    this.isTouched = false;
    if (this.open > 0) return;
    const { done } = this;
    this.done = undefined;
    done?.();
  }
}

/** The operations that some work is an effect of. */
export type Operations = readonly Operation[];

/** Adds to an instance's operations those that it is not yet part of. */
export function join(own: Operations, current: Operations): Operations {
  if (current === own || current.length === 0) return own;
  const fresh = own.length === 0 ? current : current.filter((operation) => !own.includes(operation));
  for (let i = 0; i < fresh.length; i++) (fresh[i] as Operation).open++;
  return own.length === 0 ? fresh : fresh.length === 0 ? own : [...own, ...fresh];
}
