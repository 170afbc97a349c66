// Random definitions and operations, as plain data that fast-check can shrink.
import fc from 'fast-check';

export const KEYS = 4;
const key = fc.nat(KEYS - 1);
const rarely = (arbitrary, otherwise = undefined, odds = 4) =>
  fc.oneof({ arbitrary: fc.constant(otherwise), weight: odds }, { arbitrary, weight: 1 });
const flag = (odds?) => rarely(fc.constant(true), false, odds);
const color = fc.constantFrom('red', 'blue');
const tenant = rarely(fc.constantFrom('t1', 't2'), undefined, 1);

const dependency = fc.record({
  key,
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
  source: rarely(fc.constantFrom('toggle', 'future', 'controller')),
  scope: rarely(fc.constantFrom('bundle', 'prototype'), undefined, 6),
  retry: flag(),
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
const add = step('add', { index });
const register = step('register', { index, key, color, tenant, ranking: fc.nat(2), factory: flag(6) });
const operation = fc.oneof(
  { weight: 5, arbitrary: add },
  { weight: 2, arbitrary: step('remove', { index }) },
  { weight: 1, arbitrary: step('restart', { index }) },
  { weight: 4, arbitrary: register },
  { weight: 2, arbitrary: step('unregister', { index }) },
  { weight: 1, arbitrary: step('modify', { index, color, tenant, ranking: fc.nat(2) }) },
  { weight: 3, arbitrary: step('configure', { pid, color, tenant }) },
  { weight: 1, arbitrary: step('unconfigure', { pid }) },
  { weight: 1, arbitrary: step('switch', { on: fc.boolean() }) },
  { weight: 1, arbitrary: step('lease', { index }) },
);

/**
 * Keeps to what has one right answer. Required dependencies go to lower keys, unless the scenario is cyclic; then it
 * has no aspects, adapters or scopes, and only what runs is compared exactly.
 */
function legalise(given, i, cyclic) {
  const wraps = given.kind === 'aspect' || given.kind === 'adapter';
  const kind = (cyclic && wraps) || (given.kind === 'adapter' && given.key === 0) ? 'component' : given.kind;
  const scope = kind === 'component' && !cyclic ? given.scope : undefined;
  const dependencies = given.dependencies
    .map((dep) => (dep.style === 'argument' ? { ...dep, required: true, color: undefined, same: false } : dep))
    .filter((dep) => dep.key < given.key || kind === 'leaf' || (!scope && (cyclic || !dep.required)))
    .filter((dep) => !(scope && ['late', 'named'].includes(dep.style)))
    // Such an argument would be the target.
    .filter((dep) => !(kind === 'adapter' && dep.style === 'argument' && dep.key === given.key - 1));
  const mayOverlap = (kind === 'component' || kind === 'factory') && !scope;
  return {
    ...given,
    name: `${kind}${i}`,
    kind,
    scope,
    dependencies,
    configured: given.configured === 'overlap' && !mayOverlap ? 'field' : given.configured,
    source: scope && given.source !== 'toggle' ? undefined : given.source,
    throwsIn: scope ? undefined : given.throwsIn,
    hangsIn: scope || (kind === 'aspect' && given.hangsIn === 'start') ? undefined : given.hangsIn,
  };
}

export const scenario = fc
  .record({
    cyclic: flag(3),
    executor: flag(6),
    // With few keys, and much added at first, more of the parts meet.
    keys: fc.constantFrom(KEYS, 2),
    definitions: fc.array(definition, { minLength: 1, maxLength: 8, size: 'max' }),
    opening: fc.array(fc.oneof(add, add, register), { maxLength: 16, size: 'max' }),
    operations: fc.array(operation, { maxLength: 30, size: 'max' }),
  })
  .map(({ cyclic, executor, keys, definitions, opening, operations }) => {
    const fold = (part) => ('key' in part ? { ...part, key: part.key % keys } : part);
    return {
      cyclic,
      executor,
      definitions: definitions.map((def, i) =>
        legalise({ ...fold(def), dependencies: def.dependencies.map(fold) }, i, cyclic),
      ),
      operations: [...opening, ...operations].map(fold),
    };
  });
