import type { Filter } from '../filter/condition.js';
import { parseFilter } from '../filter/parse.js';
import { isPlainObject, type Propagation } from '../properties.js';
import { checkOptions, refuse } from '../support/errors.js';
import type { DependencySpec, Need } from './definition.js';
import { readPropagation } from './dependency-spec.js';
import { checkPid } from './keys.js';

interface Settings {
  filter?: Filter;
  required?: boolean | string;
  pid?: string;
  propagate?: Propagation | string;
}

/** Felix's form has text where ours has booleans. */
const fromText = <T>(value: T | string): T => (value === 'true' ? true : value === 'false' ? false : value) as T;

/** The named dependencies, with what the `init` callbacks returned for them. */
export function withSettings(named: readonly DependencySpec[], results: readonly unknown[]): DependencySpec[] {
  const settings = new Map<string | undefined, Settings>(named.map(({ name }) => [name, {}]));
  const entries = results.flatMap((result) =>
    result instanceof Map ? [...result] : isPlainObject(result) ? Object.entries(result) : [],
  );
  for (const [key, value] of entries) {
    const dot = settings.has(key) ? key.length : key.lastIndexOf('.');
    const own = settings.get(key.slice(0, dot));
    if (!own) {
      const fix = `Use one of: ${[...settings.keys()].join(', ')}.`;
      refuse(`init returned settings for "${key}", but no dependency has that name.`, fix);
    }
    const given = dot === key.length ? value : { [key.slice(dot + 1)]: value };
    checkOptions(given, ['filter', 'required', 'pid', 'propagate'], `the dependency "${key.slice(0, dot)}"`);
    Object.assign(own, given);
  }
  return named.map((spec) => apply(spec, settings.get(spec.name) as Settings));
}

function apply(spec: DependencySpec, settings: Settings): DependencySpec {
  const { filter, pid } = settings;
  const required = fromText<boolean | undefined>(settings.required);
  let need: Need = spec.need;
  if (filter !== undefined && need.kind !== 'service')
    refuse(`The dependency "${spec.name}" takes no filter.`, 'Only a service dependency does.');
  if (pid !== undefined && need.kind !== 'configuration')
    refuse(`The dependency "${spec.name}" takes no pid.`, 'Only a configuration dependency does.');
  if (need.kind === 'service' && filter !== undefined) need = { ...need, filter: parseFilter(filter) };
  if (need.kind === 'configuration') {
    if (pid !== undefined) checkPid(pid);
    need = { ...need, pid: pid ?? need.pid, optional: required === undefined ? need.optional : !required };
  }
  const propagate = readPropagation(fromText(settings.propagate)) ?? spec.propagate;
  return { ...spec, need, propagate, required: spec.configures ? true : (required ?? spec.required) };
}
