import { NO_PROPERTIES } from '../properties.js';
import { listOf } from '../support/bag.js';
import type {
  Callback,
  ComponentSpec,
  Definition,
  DependencySpec,
  Hook,
  Need,
  Phase,
  ServiceNeed,
} from './definition.js';
import type { KeyId } from './keys.js';

export const providedBy = ({ provides }: ComponentSpec): readonly KeyId[] => listOf(provides ?? []);

export const PHASE_BITS = {
  inject: 1,
  init: 2,
  start: 4,
  registered: 8,
  stop: 16,
  unregistered: 32,
  destroy: 64,
} as const;

export const hasHook = ({ hook }: ComponentSpec, phase: Phase): boolean =>
  ((hook?.phases ?? 0) & PHASE_BITS[phase]) !== 0;

export function hookAfter(previous: Hook | undefined, phase: Phase, run: Callback, method?: string): Hook {
  const phases = (previous?.phases ?? 0) | PHASE_BITS[phase];
  if (!previous && method === undefined) return { phase, run, phases };
  return method === undefined ? { phase, run, previous, phases } : { phase, run, previous, phases, method };
}

/** Newest first. */
export function hooksIn({ hook }: ComponentSpec, phase?: Phase): Hook[] {
  const hooks: Hook[] = [];
  for (let next = hook; next; next = next.previous) if (!phase || next.phase === phase) hooks.push(next);
  return hooks;
}

/** The hook of a phase, unless it has several. */
export function soleHookIn({ hook }: ComponentSpec, phase: Phase): Hook | undefined {
  let found = hook;
  while (found && found.phase !== phase) found = found.previous;
  return (found?.previous?.phases ?? 0) & PHASE_BITS[phase] ? undefined : found;
}

const definitions = new WeakMap<ComponentSpec, Definition>();

/** What users may see of a spec. */
export function definitionOf(spec: ComponentSpec): Definition {
  let definition = definitions.get(spec);
  if (!definition) {
    const { name, implementation, traits } = spec;
    const { kind = 'component', properties = NO_PROPERTIES, scope = 'singleton', target } = traits;
    const ranking = target?.kind === 'aspect' ? target.ranking : undefined;
    const provides = Object.freeze([...providedBy(spec)]);
    definition = Object.freeze({ name, kind, implementation, provides, properties, scope, ranking });
    definitions.set(spec, definition);
  }
  return definition;
}

/** The commonest dependency by far, in the least memory: it is its own need, and the rest is constant. */
export class ServiceArgument implements DependencySpec, ServiceNeed {
  declare readonly kind: 'service';
  declare readonly required: true;
  declare readonly fixed: true;
  declare readonly isPlain: true;
  readonly member?: string;

  constructor(
    readonly key: KeyId,
    readonly position: number,
    member?: string,
  ) {
    if (member !== undefined) this.member = member;
  }

  get need(): Need {
    return this;
  }
}

// As data, since a getter costs a call until the code is optimised, and a boot is over by then.
Object.assign(ServiceArgument.prototype, { kind: 'service', required: true, fixed: true, isPlain: true });
