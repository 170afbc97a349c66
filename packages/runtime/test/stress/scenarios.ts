// Random definitions and operations, as plain data that fast-check can shrink.
import fc from 'fast-check';

export const KEYS = 4;
/** The key below all others, so anything may require resources, and an adapter of key 0 adapts them. */
export const RESOURCE = -1;
const key = fc.nat(KEYS - 1);
const rarely = (arbitrary, otherwise = undefined, odds = 4) =>
  fc.oneof({ arbitrary: fc.constant(otherwise), weight: odds }, { arbitrary, weight: 1 });
const flag = (odds?) => rarely(fc.constant(true), false, odds);
const color = fc.constantFrom('red', 'blue');
const tenant = rarely(fc.constantFrom('t1', 't2'), undefined, 1);

const dependency = fc.record({
  key: fc.oneof({ arbitrary: key, weight: 6 }, { arbitrary: fc.constant(RESOURCE), weight: 1 }),
  style: fc.constantFrom('field', 'argument', 'many', 'callbacks', 'late', 'named'),
  required: fc.boolean(),
  color: rarely(color),
  same: flag(6),
  swap: fc.boolean(),
});

const definition = fc.record({
  kind: fc.constantFrom('component', 'component', 'component', 'factory', 'aspect', 'adapter', 'made', 'leaf'),
  key,
  color,
  tenant,
  ranking: fc.nat(2),
  selects: rarely(color),
  guard: flag(2),
  same: flag(),
  dependencies: fc.array(dependency, { maxLength: 3 }),
  configured: rarely(fc.constantFrom('field', 'callback', 'overlap'), undefined, 2),
  source: rarely(fc.constantFrom('toggle', 'future', 'controller', 'observable')),
  scope: rarely(fc.constantFrom('bundle', 'prototype'), undefined, 6),
  retry: flag(),
  overlaps: flag(1),
  inChild: flag(),
  hasParts: flag(),
  /** Which callbacks return a promise, as bits. */
  slow: rarely(fc.nat(255), 0, 1),
  throwsIn: rarely(fc.constantFrom('construct', 'init', 'start', 'stop', 'destroy', 'removed', 'registered')),
  hangsIn: rarely(fc.constantFrom('start', 'stop', 'destroy'), undefined, 8),
});

const index = fc.nat(7);
const pid = fc.constantFrom('plain', 'family~a', 'family~b');
const step = (op, more = {}) =>
  fc.record({ op: fc.constant(op), ...more, wait: fc.constantFrom('settle', 'some', 'none') });
const add = step('add', { index, others: rarely(fc.array(index, { maxLength: 3 }), [], 1) });
const register = step('register', { index, key, color, tenant, ranking: fc.nat(2), factory: flag(6) });
const setResource = step('setResource', { index: fc.nat(1), color, tenant, ranking: fc.nat(2) });
const switchHandler = step('switchHandler', { name: fc.constantFrom('wrapper', 'switched') });
// `same` cannot use null (D7).
const configuredTenant = fc.oneof({ arbitrary: tenant, weight: 5 }, { arbitrary: fc.constant(null), weight: 1 });
const configure = step('configure', { pid, color, tenant: configuredTenant, newSecrets: fc.boolean() });
/** What becomes of each definition of a set: it stays, goes, is built again, breaks, or is another under its name. */
const edit = fc.record({
  kind: fc.constantFrom('rebuild', 'rebuild', 'rebuild', 'keep', 'drop', 'throw', 'hang', 'unguard', 'other'),
  index,
});
const replace = step('replace', {
  index,
  edits: fc.array(edit, { minLength: 3, maxLength: 3 }),
  extra: fc.array(index, { maxLength: 2 }),
});
/** The lease is held briefly, or kept for a later `release`; or the caller gives up. */
const acquire = step('acquire', {
  key,
  tenant: fc.constantFrom('t1', 't1', 't1', 't2', 't2', 't2', undefined),
  how: fc.constantFrom('brief', 'brief', 'keep', 'abort', 'timeout'),
});
const operation = fc.oneof(
  { weight: 8, arbitrary: acquire },
  { weight: 2, arbitrary: step('release', { index }) },
  { weight: 6, arbitrary: replace },
  { weight: 5, arbitrary: add },
  { weight: 2, arbitrary: step('remove', { index }) },
  { weight: 1, arbitrary: step('restart', { index }) },
  { weight: 4, arbitrary: register },
  { weight: 2, arbitrary: step('unregister', { index }) },
  { weight: 1, arbitrary: step('modify', { index, color, tenant, ranking: fc.nat(2) }) },
  { weight: 3, arbitrary: configure },
  { weight: 1, arbitrary: step('unconfigure', { pid }) },
  { weight: 1, arbitrary: step('switch', { on: fc.boolean() }) },
  { weight: 1, arbitrary: step('lease', { index }) },
  { weight: 2, arbitrary: setResource },
  { weight: 1, arbitrary: step('deleteResource', { index: fc.nat(1) }) },
  { weight: 1, arbitrary: switchHandler },
  { weight: 1, arbitrary: step('emit') },
);

/**
 * Keeps to what has one right answer. Required dependencies go to lower keys, unless the scenario is cyclic; then it
 * has no aspects, adapters or scopes, and only what runs is compared exactly.
 */
function legalise(given, i, cyclic) {
  const wraps = given.kind === 'aspect' || given.kind === 'adapter';
  const kind = cyclic && wraps ? 'component' : given.kind;
  const scope = kind === 'component' && !cyclic ? given.scope : undefined;
  const dependencies = given.dependencies
    .map((dep) => (dep.style === 'argument' ? { ...dep, required: true, color: undefined, same: false } : dep))
    .filter((dep) => dep.key < given.key || kind === 'leaf' || (!scope && (cyclic || !dep.required)))
    .filter((dep) => !(scope && ['late', 'named'].includes(dep.style)))
    // Such an argument would be the target.
    .filter((dep) => !(kind === 'adapter' && dep.style === 'argument' && dep.key === given.key - 1));
  return {
    ...given,
    name: `${kind}${i}`,
    kind,
    scope,
    dependencies,
    configured: given.configured === 'overlap' && scope ? 'field' : given.configured,
    overlaps: !scope && (given.overlaps || given.configured === 'overlap'),
    source: scope && given.source !== 'toggle' ? undefined : given.source,
    throwsIn: scope ? undefined : given.throwsIn,
    hangsIn: scope || (kind === 'aspect' && given.hangsIn === 'start') ? undefined : given.hangsIn,
  };
}

const TWO_TENANTS = [
  { op: 'configure', pid: 'family~a', color: 'red', tenant: 't1', wait: 'none' },
  { op: 'configure', pid: 'family~b', color: 'blue', tenant: 't2', wait: 'none' },
  { op: 'add', index: 0, others: [], wait: 'none' },
];

export const scenario = fc
  .record({
    cyclic: flag(3),
    executor: flag(6),
    // The runtime takes other paths when nobody listens.
    observed: flag(2),
    allOverlap: flag(3),
    // The `max` of its factory components, if they are lazy.
    lazy: rarely(fc.constantFrom(1, 1, 2), undefined, 2),
    // With few keys, and much added at first, more of the parts meet.
    keys: fc.constantFrom(KEYS, 2),
    definitions: fc.array(definition, { minLength: 1, maxLength: 8, size: 'max' }),
    opening: fc.array(
      fc.oneof(
        { weight: 10, arbitrary: add },
        { weight: 5, arbitrary: register },
        setResource,
        switchHandler,
        configure,
      ),
      { maxLength: 18, size: 'max' },
    ),
    operations: fc.array(operation, { maxLength: 30, size: 'max' }),
  })
  .map(({ cyclic, executor, observed, allOverlap, lazy, keys, definitions, opening, operations }) => {
    const fold = (part) => ('key' in part ? { ...part, key: part.key % keys } : part);
    const definitionOf = (given, i) => {
      const def = {
        ...fold(given),
        overlaps: given.overlaps || allOverlap,
        dependencies: given.dependencies.map(fold),
      };
      const isLazy = lazy && (i === 0 || def.kind === 'factory');
      return legalise(isLazy ? { ...def, kind: 'factory', lazy, same: true } : def, i, cyclic);
    };
    // A lazy component refuses a configuration with no tenant.
    const withTenant = (step) => (lazy && step.op === 'configure' ? { ...step, tenant: step.tenant ?? 't1' } : step);
    return {
      cyclic,
      executor,
      observed,
      lazy,
      definitions: definitions.map(definitionOf),
      operations: [...(lazy ? TWO_TENANTS : []), ...opening, ...operations].map(fold).map(withTenant),
    };
  });

export const pick = (list, index) => list[index % list.length];

/** A scenario of which some steps are followed by a `disable` or an `enable`. */
export const scenarioWithDisabling = fc
  .tuple(
    scenario,
    fc.array(fc.option(step('switchDisabled', { index }), { freq: 2 }), { minLength: 12, maxLength: 12 }),
  )
  .map(([drawn, extra]) => ({
    ...drawn,
    operations: drawn.operations.flatMap((each, i) => [each, pick(extra, i) ?? []].flat()),
  }));
