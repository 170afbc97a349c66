import { type Guard, MortiseError } from 'mortise/runtime';

/** In a child a guard would cover only that process, and seem to cover the host. */
export function refuseGuards(guards: readonly Guard[]): void {
  if (guards.length === 0) return;
  throw new MortiseError('invalid-bundle', {
    what: `An isolated bundle cannot have a guard, and this one has ${guards.map(({ name, service }) => `${name} on ${service}`).join(', ')}. What that covers stays hidden until the bundle is stopped.`,
    fix: 'Move the guard to the host or to another bundle, or install this one without isolate.',
  });
}

export const stoppedEarly = (): Error =>
  new MortiseError('stopped', { what: 'It was stopped before its code had run.' });
