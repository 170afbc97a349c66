import { listOf } from '../support/bag.js';
import type { Blueprint, Definition, DependencySpec, Hook, Need, Phase, ServiceNeed } from './definition.js';
import type { KeyId } from './keys.js';
import { NO_PROPERTIES } from './properties.js';

export const providedBy = ({ provides }: Blueprint): readonly KeyId[] => listOf(provides);

export function hasHook({ hook }: Blueprint, phase: Phase): boolean {
  let found = hook;
  while (found && found.phase !== phase) found = found.previous;
  return found !== undefined;
}

/** Newest first. */
export function hooksIn({ hook }: Blueprint, phase?: Phase): Hook[] {
  const hooks: Hook[] = [];
  for (let next = hook; next; next = next.previous) if (!phase || next.phase === phase) hooks.push(next);
  return hooks;
}

const definitions = new WeakMap<Blueprint, Definition>();

/** What users may see of a blueprint. */
export function definitionOf(blueprint: Blueprint): Definition {
  let definition = definitions.get(blueprint);
  if (!definition) {
    const { name, implementation, traits } = blueprint;
    const { kind = 'component', properties = NO_PROPERTIES, scope = 'singleton', target } = traits;
    const ranking = target?.kind === 'aspect' ? target.ranking : undefined;
    definition = Object.freeze({
      name,
      kind,
      implementation,
      provides: Object.freeze([...providedBy(blueprint)]),
      properties,
      scope,
      ranking,
    });
    definitions.set(blueprint, definition);
  }
  return definition;
}

/** The commonest dependency by far, in the least memory: it is its own need, and the rest is constant. */
export class ServiceArgument implements DependencySpec, ServiceNeed {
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
  get kind(): 'service' {
    return 'service';
  }
  get required(): true {
    return true;
  }
  get fixed(): true {
    return true;
  }
}
