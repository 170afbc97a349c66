// `@secret` at a random place in a random type, through the compiler, the runtime and the shell.
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import fc from 'fast-check';
import { build, formatDiagnostics } from 'mortise/compiler';
import { createFramework } from 'mortise/framework';
import { beforeAll, expect, test } from 'vitest';
import { FrameworkShell } from '../packages/framework/dist/shell/index.js';
import { createProject } from './support/project.js';

const { MORTISE_STRESS_RUNS = 60, MORTISE_STRESS_SEED = 1 } = process.env;
const [TYPES, SEED] = [Number(MORTISE_STRESS_RUNS), Number(MORTISE_STRESS_SEED)];
const SECRET = 'hunter2-s3cret';
const VISIBLE = 'plain-to-see';

const PRELUDE = `import { Component, Start } from 'mortise';
interface Box<T> { item: T }
interface Chain<T> { link: T; next?: Chain<T> }
type Same<T> = T;
type Deep<T> = T extends (infer U)[] ? Deep<U>[] : T extends object ? { [K in keyof T]?: Deep<T[K]> } : T;
type Renamed<T> = { [K in keyof T as \`my_\${K & string}\`]: T[K] };
type Id = string & { brand: 'id' };
`;

/** Each puts a type and its value inside another. `declare` takes a declaration, with `$` for its name. */
const WRAPPERS = {
  array: (type, value) => [`(${type})[]`, [value]],
  'readonly array': (type, value) => [`ReadonlyArray<${type}>`, [value]],
  tuple: (type, value) => [`[number, ${type}]`, [1, value]],
  'rest of a tuple': (type, value) => [`[number, ...(${type})[]]`, [1, value]],
  record: (type, value) => [`Record<string, ${type}>`, { any: value }],
  'branded record': (type, value) => [`Record<Id, ${type}>`, { any: value }],
  'index signature': (type, value) => [`{ [key: string]: ${type} }`, { any: value }],
  nullable: (type, value) => [`${type} | null`, value],
  union: (type, value) => [`${type} | boolean | 7`, value],
  object: (type, value) => [`{ count: number; inner?: ${type} }`, { count: 1, inner: value }],
  variant: (type, value) => [`{ kind: 'a'; inner: ${type} } | { kind: 'b' }`, { kind: 'a', inner: value }],
  intersection: (type, value) => [`{ count: number } & { inner: ${type} }`, { count: 1, inner: value }],
  generic: (type, value) => [`Box<${type}>`, { item: value }],
  recursive: (type, value) => [`Chain<${type}>`, { link: value, next: { link: value } }],
  'generic alias': (type, value) => [`Same<${type}>`, value],
  alias: (type, value, declare) => [declare(`type $ = ${type};`), value],
  'base type': (type, value, declare) => [declare(`interface $ extends Box<${type}> {}`), { item: value }],
  'indexed access': (type, value) => [`Box<${type}>['item']`, value],
  Readonly: (type, value) => [`Readonly<${type}>`, value],
  Omit: (type, value) => [`Partial<Omit<{ inner: ${type}; gone: 1 }, 'gone'>>`, { inner: value }],
  conditional: (type, value) => [`Deep<Box<${type}>>`, { item: value }],
  'renamed keys': (type, value) => [`Renamed<Box<${type}>>`, { my_item: value }],
};

const TAGS = {
  'tagged alias': (type, value, declare) => [declare(`/** @secret */\ntype $ = ${type};`), value],
  'tagged interface': (type, value, declare) => [
    declare(`/** @secret */\ninterface $ { hid: ${type} }`),
    { hid: value },
  ],
  'tagged key': (type, value) => [`{\n/** @secret */\nhid: ${type} }`, { hid: value }],
  'tag on one line': (type, value) => [`{ count: number; /** @secret */ hid: ${type} }`, { count: 1, hid: value }],
  'tagged index signature': (type, value) => [`{ /** @secret */ [key: string]: ${type} }`, { any: value }],
};

const wrappers = (maxLength) => fc.array(fc.constantFrom(...Object.keys(WRAPPERS)), { maxLength });
const CASES = fc
  .sample(fc.tuple(wrappers(2), fc.constantFrom(...Object.keys(TAGS)), wrappers(4)), { seed: SEED, numRuns: TYPES })
  .map((parts, number) => {
    const declarations = [];
    const declare = (text) => `T${declarations.push(text.replace('$', `T${declarations.length + 1}`))}`;
    const steps = parts.flat();
    const [type, value] = steps.reduce(
      ([type, value], step) => (WRAPPERS[step] ?? TAGS[step])(type, value, declare),
      ['string', SECRET],
    );
    const source = `${PRELUDE}${declarations.join('\n')}
interface Settings { label: string; value: ${type} }
@Component({ factoryPid: 'app', propagate: true }) export class Published { constructor(config: Settings) {} }
@Component({ factoryPid: 'app' }) export class Broken {
  constructor(private config: Settings) {}
  @Start start() { throw new Error('cannot use ' + JSON.stringify(this.config), { cause: this.config }); }
}`;
    return { title: steps.join(' in '), number, source, value };
  });

const project = createProject(Object.fromEntries(CASES.map(({ number, source }) => [`case${number}.ts`, source])));

beforeAll(() => expect(formatDiagnostics(build(project.dir).diagnostics)).toBe(''), 600_000);

const COMMANDS = [
  'config get app~a',
  'dm',
  'dm wtf',
  'why Broken',
  'inspect capability service',
  'log',
  'config set app~a label:=[]',
];

test.each(CASES)('$number: $title', async ({ number, source, value }) => {
  const seen = { log: [], events: [], shell: [] };
  const note = (entry) => void seen.log.push(entry);
  const commands = new FrameworkShell();
  const framework = createFramework({ logger: commands.record({ warn: note, error: note }) });
  await framework.init();
  const shell = commands.open(framework);
  await framework.start();
  const { runtime } = framework;
  runtime.subscribe((event) => seen.events.push(event));
  const { Published, Broken } = await import(pathToFileURL(project.path(`dist/case${number}.js`)).href);
  runtime.add(Published, Broken);
  await runtime.config.update('app~a', { label: VISIBLE, value });
  const print = (text) => seen.shell.push(text);
  for (const line of COMMANDS)
    await shell.run(line, { print, warn: print, directory: project.dir, signal: new AbortController().signal });
  const outputs = {
    ...seen,
    properties: runtime.references(Published).map(({ properties }) => properties),
    error: await runtime.ready().catch((error) => error),
    snapshot: runtime.inspect(),
    explanation: [runtime.explain(), runtime.causes()],
    redacted: runtime.config.redacted('app~a'),
  };
  await framework.stop();
  for (const [name, output] of Object.entries(outputs)) {
    const text = inspect(output, { depth: null, maxStringLength: null, maxArrayLength: null });
    expect(text, `${name} of\n${source}`).not.toContain(SECRET);
    // Or else an empty output would pass.
    expect(text, name).toContain(VISIBLE);
  }
});
