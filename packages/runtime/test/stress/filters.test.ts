// The filter parser and the indexes, against a plain scan that evaluates the filter's tree directly.
import fc from 'fast-check';
import { component, createRuntime, service } from 'mortise';
import { expect, test } from 'vitest';

const Thing = service('stress#Thing');
const options = { seed: 1, numRuns: 400 };
const name = fc.constantFrom('a', 'B', '__proto__', 'constructor');
const text = fc.oneof(
  fc.constantFrom('1', '01', '2', 'true', 'x'),
  fc.string({ unit: fc.constantFrom(...'x*()\\=& '), minLength: 1, maxLength: 3 }),
);
const scalar = fc.oneof(text, fc.constantFrom(1, 2, true, false));
const value = fc.oneof(scalar, fc.array(scalar, { maxLength: 2 }));
const propertiesOf = (minLength) =>
  fc.uniqueArray(fc.tuple(name, value), { minLength, selector: ([key]) => key }).map(Object.fromEntries);
const properties = propertiesOf(0);

const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 3 },
    fc.record({ op: fc.constantFrom('=', '=', '=', '>=', '<=', 'present', 'prefix'), name, text }),
    fc.record({ op: fc.constantFrom('&', '|'), operands: fc.array(tie('tree'), { minLength: 1, maxLength: 3 }) }),
    fc.record({ op: fc.constant('!'), operands: fc.tuple(tie('tree')) }),
  ),
}));
const filter = fc.oneof(
  tree,
  propertiesOf(1).map((values) => ({ op: 'object', values })),
);

function write(node) {
  if (node.op === 'object') return node.values;
  if (node.operands) return `(${node.op} ${node.operands.map(write).join('')})`;
  const escaped = node.text.replace(/[*()\\]/g, '\\$&');
  return `(${node.name.toUpperCase()}${{ present: '=*', prefix: `=${escaped}*` }[node.op] ?? node.op + escaped})`;
}

function holds(node, found) {
  const valuesOf = (key) => (Object.hasOwn(found, key) ? [found[key]].flat() : []);
  if (node.op === 'object')
    return Object.entries(node.values).every(([key, wanted]) =>
      valuesOf(key).some((item) => [wanted].flat().includes(item)),
    );
  if (node.op === '&') return node.operands.every((operand) => holds(operand, found));
  if (node.operands) return node.operands.some((operand) => holds(operand, found)) === (node.op === '|');
  if (node.op === 'present') return Object.hasOwn(found, node.name);
  return valuesOf(node.name).some((item) => {
    if (node.op === 'prefix') return typeof item === 'string' && item.startsWith(node.text);
    const wanted = {
      string: node.text,
      number: /\d/.test(node.text) ? Number(node.text) : Number.NaN,
      boolean: node.text === 'true',
    }[typeof item];
    return node.op === '=' ? item === wanted : node.op === '>=' ? item >= wanted : item <= wanted;
  });
}

test('lookups and dependencies see what a plain scan does, as services and listeners come, change and go', () => {
  const step = fc.record({
    op: fc.constantFrom('register', 'register', 'update', 'unregister', 'listen', 'leave'),
    at: fc.nat(5),
    properties,
    filter,
  });
  fc.assert(
    fc.property(fc.array(step, { maxLength: 25, size: 'max' }), (steps) => {
      const runtime = createRuntime();
      const services = [];
      const listeners = [];
      for (const [id, { op, at, properties, filter }] of steps.entries()) {
        if (op === 'register')
          services.push({ id, properties, registration: runtime.register(Thing, { id }, properties) });
        if (op === 'update' && services[at])
          Object.assign(services[at], { properties }).registration.update(properties);
        if (op === 'unregister') void services.splice(at, 1)[0]?.registration.unregister();
        if (op === 'leave') void listeners.splice(at, 1)[0]?.handle.remove();
        if (op === 'listen') {
          const self = { filter };
          self.handle = runtime.add(
            component('listener')
              .useValue(self)
              .withService(Thing, { filter: write(filter), field: 'all', many: true, required: false }),
          );
          listeners.push(self);
        }
        const scan = (node) =>
          services.filter((entry) => holds(node, entry.properties)).map((entry) => ({ id: entry.id }));
        expect(runtime.getAll(Thing, write(filter))).toEqual(scan(filter));
        for (const listener of listeners) expect(listener.all).toEqual(scan(listener.filter));
      }
    }),
    options,
  );
});

test('any text is either a filter, or refused with a position within it', () => {
  const runtime = createRuntime();
  runtime.register(Thing, {}, { a: 'x' });
  const damaged = fc
    .tuple(tree.map(write), fc.nat(), fc.constantFrom('', ...'()&|!=<>~*\\ a'))
    .map(([good, at, junk]) => good.slice(0, at % good.length) + junk + good.slice((at % good.length) + 1));
  fc.assert(
    fc.property(fc.oneof(damaged, fc.string()), (given) => {
      try {
        return runtime.getAll(Thing, given).length <= 1;
      } catch ({ code, message }) {
        return code === 'invalid-filter' && Number(/position (\d+)/.exec(message)[1]) <= given.length + 1;
      }
    }),
    { ...options, numRuns: 3000 },
  );
});
