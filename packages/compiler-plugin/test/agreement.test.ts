// Generated programs, in which what `check` says will start is exactly what does start.
import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { createRuntime } from 'mortise';
import { build, check, formatDiagnostics } from 'mortise/compiler';
import { expect, test } from 'vitest';
import { createProject } from '../../../test/support/project.js';

const { MORTISE_STRESS_RUNS = 150, MORTISE_STRESS_SEED = 1 } = process.env;
const [PROGRAMS, SEED] = [Number(MORTISE_STRESS_RUNS), Number(MORTISE_STRESS_SEED)];

const service = fc.constantFrom('A', 'A', 'B', 'C');
const maybe = (arbitrary, freq = 2) => fc.option(arbitrary, { nil: undefined, freq });
// One name is inside another, and one is another in capitals.
const key = fc.constantFrom('kind', 'KIND', 'subkind');
const value = fc.constantFrom('x', 'y', 1, ['x', 'y']);
const properties = fc.tuple(key, value).map(([name, given]) => ({ [name]: given }));
const filter = fc.oneof(
  properties,
  fc.constantFrom(
    '(kind=x)',
    '(!(kind=x))',
    '(subkind=*)',
    '(|(kind>=1)(subkind=y))',
    '(!(kind=size))',
    '(service.ranking>=2)',
  ),
);

const dependency = fc.record({
  service,
  form: fc.constantFrom(
    'parameter',
    'optional parameter',
    'field',
    '? field',
    'list',
    'method',
    'timeout',
    '? timeout',
  ),
  filter: maybe(filter),
  required: maybe(fc.boolean()),
});

const definition = fc.record({
  kind: fc.constantFrom('component', 'component', 'component', 'component', 'aspect', 'guard', 'adapter'),
  provides: service,
  target: service,
  filter: maybe(filter),
  rank: fc.nat(2),
  properties: maybe(fc.oneof(properties, fc.constant({ 'service.ranking': '3' }))),
  annotations: fc.array(fc.tuple(key, value), { maxLength: 2 }),
  // No filter names it, so `check` need not know its value.
  hasComputedProperty: fc.boolean(),
  dependencies: fc.oneof(fc.constant([]), fc.array(dependency, { minLength: 1, maxLength: 2 })),
});

const json = JSON.stringify;

function memberOf({ service, form, filter, required }, index, suffix) {
  const [name, type] = [`d${index}`, service + suffix];
  const decorator = `@ServiceDependency(${json(form.endsWith('timeout') ? { filter, timeout: 1 } : { filter, required })})`;
  if (form === 'method') return `${decorator} ${name}(service: ${type}) {}`;
  return `${decorator} ${name}${form.startsWith('?') ? '?' : '!'}: ${type}${form === 'list' ? '[]' : ''};`;
}

/** One line, so that a finding's line tells whose it is. */
function classOf(
  { kind, provides, target, filter, rank, properties, annotations, hasComputedProperty, dependencies },
  index,
  suffix,
) {
  // Among equal rankings the order of adding decides, which `check` does not know.
  const ranking = rank * 10 + index;
  const decorator = {
    component: `@Component(${json({ properties })})`,
    aspect: `@AspectService(${json({ properties, filter, ranking, field: 'target' })})`,
    guard: `@AspectService(${json({ properties, filter, ranking, field: 'target', guard: true })})`,
    adapter: `@AdapterService(${json({ properties, adapteeFilter: filter, field: 'target', propagate: false })})`,
  }[kind];
  const taking = (form) => dependencies.filter((each) => each.form === form);
  const parameters = [
    ...taking('parameter').map((each, i) => `p${i}: ${each.service}${suffix}`),
    ...taking('optional parameter').map((each, i) => `o${i}?: ${each.service}${suffix}`),
  ];
  return [
    decorator,
    ...annotations.map((pair) => `@Property(${pair.map((each) => json(each))})`),
    hasComputedProperty ? "@Property('sub', Math.abs(1))" : '',
    `export class K${index} implements ${provides}${suffix} { async call() {}`,
    kind === 'component' ? '' : `target!: ${kind === 'adapter' ? target : provides}${suffix};`,
    ...dependencies.map((each, i) => (each.form.endsWith('parameter') ? '' : memberOf(each, i, suffix))),
    `constructor(${parameters}) {} }`,
  ].join(' ');
}

const moduleOf = (definitions, kept, suffix) =>
  [
    "import { AdapterService, AspectService, Component, Property, ServiceDependency } from 'mortise';" +
      ['A', 'B', 'C'].map((name) => ` interface ${name}${suffix} { call(): Promise<void> }`).join(''),
    ...definitions.map((each, index) => (kept.includes(index) ? classOf(each, index, suffix) : '')),
  ].join('\n');

async function startedAmong(classes, kept) {
  const runtime = createRuntime({ logger: { warn() {}, error: (error) => expect.soft(error).toBeUndefined() } });
  runtime.add(kept.map((index) => classes[`K${index}`]));
  await runtime.settled();
  const active = runtime.inspect().instances.filter(({ state }) => state === 'active');
  await runtime.stop();
  return kept.filter((index) => active.some(({ name }) => name.split('/')[0] === `K${index}`));
}

test(`check names what does not start, and nothing else (seed ${SEED})`, { timeout: 600_000 }, async () => {
  const programs = fc
    .sample(fc.array(definition, { minLength: 3, maxLength: 7 }), { seed: SEED, numRuns: PROGRAMS })
    .map((definitions, number) => ({ definitions, number, file: `p${number}.ts`, kept: [...definitions.keys()] }));
  const sourceOf = ({ definitions, kept, number }) => moduleOf(definitions, kept, number);
  const projectOf = (some) => createProject(Object.fromEntries(some.map((each) => [each.file, sourceOf(each)])));
  const built = projectOf(programs);
  expect(formatDiagnostics(build(built.dir).diagnostics)).toBe('');
  const codes = new Set();
  let starts = 0;

  // `check` reports causes. Taking those away shows what only waited for them, until it finds nothing.
  for (let open = programs; open.length > 0; ) {
    const errors = (await check(projectOf(open).dir)).diagnostics.filter(({ severity }) => severity === 'error');
    for (const { code } of errors) codes.add(code);
    const next = [];
    for (const program of open) {
      const found = errors.filter(({ location }) => basename(location.file) === program.file);
      const named = found.map(({ location }) => location.line - 2);
      const classes = await import(pathToFileURL(built.path(`dist/p${program.number}.js`)).href);
      const started = await startedAmong(classes, program.kept);
      const story = `${sourceOf(program)}\n${formatDiagnostics(found)}`;
      const kept = program.kept.filter((index) => !named.includes(index));
      expect
        .soft(
          started.filter((index) => named.includes(index)),
          story,
        )
        .toEqual([]);
      if (named.length > 0) next.push({ ...program, kept });
      else expect.soft(started, story).toEqual(kept);
      if (named.length === 0) starts += started.length;
    }
    open = next;
  }
  expect([...codes].sort()).toEqual(['MT2001', 'MT2002', 'MT2003', 'MT2004']);
  expect(starts).toBeGreaterThan(PROGRAMS);
});
