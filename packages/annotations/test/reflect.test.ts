import { build, formatDiagnostics } from 'mortise/compiler';
import ts from 'typescript';
import { beforeAll, expect, test } from 'vitest';
import { createProject } from '../../../test/support/project.js';

const NAMES =
  'AdapterService, AspectService, Component, type ComponentContext, ConfigurationDependency, Dependency, Inject, type Properties, Property, ServiceDependency, Start, Stop, createRuntime, propertyType, service, toggle';

// What is between « and » is only for mortise/reflect.
const APPLICATION = `
import { schema } from 'mortise/ajv';
const said: string[] = [];
interface Log { name: string }
const Log = service<Log>('log');
const Cached = propertyType<{ maxSize?: number }>({ prefix: 'cache.' });
const Size = schema({ type: 'object', properties: { size: { type: 'number' } } });
const open = toggle('open');
abstract class Store { abstract get(): string }
class Absent { ping() { return 'real' } }
@Component class Clock { now = 7 }
class Base { @ServiceDependency clock!: Clock; @Stop stop() { said.push('stop') } }
@Property('kind', 'file') @Cached({ maxSize: 3 }) @Component({ provides: Store })
class Files extends Base implements Store { get() { return 'files' + this.clock.now } }
@AspectService({ ranking: 5 }) class Loud extends Store { constructor(private next: Store) { super() } get() { return this.next.get() + '!' } }
@AspectService({ service: Log }) class Tagged implements Log { name: string; constructor(clock: Clock, next: Log) { this.name = '#' + next.name } }
@AdapterService({ adapteeFilter: '(kind=file)' }) class Rest { constructor(readonly store: Store) {} }
@Component({ factoryPid: 'pool', propagate: true«, schema: Size» })
class Pool { constructor(config: { size: number }, clock: Clock, retries: number = 2) { said.push(\`pool \${config.size + 1} \${retries}\`) } }
@Component({ name: 'shop' })
class Shop {
  @ServiceDependency({ service: Log }) log!: Log;
  @ServiceDependency({ service: Pool, required: false }) pools!: Pool[];
  @ServiceDependency({ «optional: true» }) maybe?: Absent;
  @ServiceDependency({ «optional: true» }) spare?: Absent = { ping: () => 'spare' };
  @ServiceDependency({ required: false«, optional: false» }) quiet!: Absent;
  @ConfigurationDependency({ «schema: Size» }) config!: { size: number };
  @Dependency(open, { required: false«, optional: true» }) open?: unknown;
  @Inject context!: ComponentContext;
  @ServiceDependency({ removed: 'gone' }) found(rest: Rest, properties: Properties) { said.push(\`found \${rest.store.get()} \${properties.kind}\`) }
  gone() { said.push('gone') }
  @Start async start() { said.push([this.context.name, this.log.name, this.maybe, this.quiet.ping(), this.spare?.ping(), this.config.size + 1].join()) }
}
const runtime = createRuntime();
runtime.register(Log, { name: 'log' });
await runtime.config.update('pool~a', { size: '4' });
await runtime.config.update('shop', { size: '1' });
await runtime.add(Clock, Files, Loud, Tagged, Rest, Pool, Shop).ready();
const snapshot = runtime.inspect();
await runtime.stop();
// Parameters have no names without the compiler, and timings differ between any two runs.
console.log(JSON.stringify({ said, snapshot }, (key, value) => (key === 'member' || key === 'timings' ? undefined : value), 1));`;

const REFUSED = {
  'an interface as a parameter': [
    '@Component class X { constructor(log: Log) {} }',
    /parameter 1 of X wants: its type is an interface/,
  ],
  'an interface as a field': [
    '@Component class X { @ServiceDependency log!: Log }',
    /X\.log wants.*Fix: Name the service/s,
  ],
  'a collection with no service': [
    '@Component class X { @ServiceDependency all!: Clock[] }',
    /the type of the items is gone/,
  ],
  'secrets of no configuration': ["@Component({ secret: ['key'] }) class X {}", /is no factory component/],
  'secrets that are no list': ["@Component({ factoryPid: 'x', secret: 'key' }) class X {}", /not a list of keys/],
  'a primitive': ['@Component class X { constructor(port: number) {} }', /is a primitive/],
  'a field that may or may not have a "?"': [
    '@Component class X { @ServiceDependency({ required: false }) clock?: Clock }',
    /declared with "\?"/,
  ],
  'a configuration with no schema': [
    '@Component class X { @ConfigurationDependency config!: {} }',
    /Fix: Give "schema"/,
  ],
  'a factory with no schema': [
    "@Component({ factoryPid: 'x' }) class X { constructor(config: {}) {} }",
    /Fix: Give "schema"/,
  ],
  'a base class that may be abstract': [
    '@Component class X extends Clock {}',
    /provides itself or its base class Clock/,
  ],
  'a constructor from an undecorated base': [
    'class B { constructor(clock: Clock) {} } @Component({ provides: [] }) class X extends B {}',
    /inherits from B/,
  ],
  'an aspect with no service': ['@AspectService class X { constructor(next: Log) {} }', /which service X wraps/],
  'two parameters that could be the target': [
    "@AspectService({ service: service('log') }) class X { constructor(a: Log, b: Log) {} }",
    /which parameter of X is its target/,
  ],
  'a start that may return properties': [
    '@Component class X { @Start start(): Properties { return {} } }',
    /returns Properties/,
  ],
  'a misspelt callback': [
    "@Component class X { @ServiceDependency({ removed: 'gnoe' }) clock!: Clock }",
    /no method named "gnoe"/,
  ],
};

const project = createProject({
  'compiled.ts': `import { ${NAMES} } from 'mortise';${APPLICATION.replace(/«.*?»/g, '')}`,
});

/** Compiles with TypeScript alone. */
function runPlain(name, body, options = { experimentalDecorators: true, emitDecoratorMetadata: true }) {
  const source = `import { ${NAMES} } from 'mortise/reflect';\n${body}`;
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ES2022, ...options };
  project.write({ [`${name}.js`]: ts.transpileModule(source, { compilerOptions }).outputText });
  return project.node(`${name}.js`);
}

test('it gives the wiring and the calls that the compiler gives, and the compiler leaves it alone', async () => {
  const reflected = APPLICATION.replace(/[«»]/g, '');
  project.write({
    'reflected.ts': `import { ${NAMES} } from 'mortise/reflect';${reflected}`,
    'tsconfig.json': {
      compilerOptions: {
        target: 'es2022',
        lib: ['es2023', 'esnext.disposable'],
        module: 'nodenext',
        strict: true,
        skipLibCheck: true,
        outDir: 'dist',
        experimentalDecorators: true,
        emitDecoratorMetadata: true,
      },
    },
  });
  expect(formatDiagnostics(build(project.dir).diagnostics)).toBe('');
  const [compiled, ...others] = await Promise.all([
    project.node('dist/compiled.js'),
    runPlain('plain', reflected),
    project.node('dist/reflected.js'),
  ]);
  expect(JSON.parse(compiled.stdout).said.sort()).toEqual([
    'found files7! file',
    'gone',
    'pool 5 2',
    'shop,#log,,,spare,2',
    'stop',
  ]);
  expect(others).toEqual([compiled, compiled]);
});

let messages: string[];
beforeAll(async () => {
  const attempts = Object.values(REFUSED).map(([source]) => `attempt(() => { ${source}; return X; })`);
  const { stdout } = await runPlain(
    'refused',
    `interface Log {} class Clock {}
const attempt = (make) => { try { createRuntime().add(make()); return 'accepted' } catch (error) { return error.message } };
console.log(JSON.stringify([${attempts}]));`,
  );
  messages = JSON.parse(stdout);
});

test.each(Object.keys(REFUSED).map((title, index) => [title, index]))('it does not guess at %s', (title, index) => {
  expect(messages[index]).toMatch(REFUSED[title][1]);
  expect(messages[index]).toContain('Fix:');
});

test('"secret" stands for the tag, wherever a configuration is taken and whatever its schema tells', async () => {
  const { stdout } = await runPlain(
    'secrets',
    `import { schema as fromJson } from 'mortise/ajv';
import { ComponentFactory } from 'mortise/reflect';
interface Config {}
const schema = { '~standard': { version: 1, vendor: 'own', validate: (value) => ({ value }) } };
const listed = fromJson({ type: 'object', properties: { password: { type: 'string' } } });
const [secret, propagate] = [['password'], true];
@Component class Field { @ConfigurationDependency({ pid: 'field', schema, secret, propagate }) config!: Config }
@Component class Method { @ConfigurationDependency({ pid: 'method', schema, secret, propagate }) set(config: Config) {} }
@Component({ factoryPid: 'argument', schema, secret, propagate }) class Argument { constructor(config: Config) {} }
@Component({ factoryPid: 'member', propagate }) class Member { @ConfigurationDependency({ schema, secret }) config!: Config }
@Component({ factoryPid: 'class', secret, propagate }) class OnClass { @ConfigurationDependency({ schema }) config!: Config }
@Component({ factoryPid: 'typo', schema: listed, secret: ['pasword'], propagate }) class Typo {}
@Component({ factoryName: 'made', schema, secret, propagate }) class Made { constructor(config: Config) {} }
const warnings = [];
const runtime = createRuntime({ logger: { ...console, warn: (text) => warnings.push(text) } });
const classes = [Field, Method, Argument, Member, OnClass, Typo, Made];
runtime.add(classes);
const values = { host: 'db1', password: 'hunter2' };
const pids = ['field', 'method', 'argument~a', 'member~a', 'class~a', 'typo~a'];
for (const pid of pids) await runtime.config.update(pid, values);
await runtime.get(ComponentFactory).create(values);
const published = classes.map((each) => runtime.references(each)[0].properties);
console.log(JSON.stringify({ warnings, published, shown: pids.map((pid) => runtime.config.redacted(pid).password) }));`,
  );
  expect(stdout).not.toContain('hunter2');
  expect(JSON.parse(stdout)).toEqual({
    warnings: [expect.stringContaining('Typo lists "pasword"')],
    published: Array(7).fill(expect.objectContaining({ host: 'db1' })),
    shown: Array(6).fill('[secret]'),
  });
});

test('a generator is refused as a callback', async () => {
  const { code, stderr } = await runPlain('generator', 'class X { @Start async *poll() {} }');
  expect(code).toBe(1);
  expect(stderr).toContain('@Start cannot go on the generator poll');
});

test.each([
  ['standard decorators', {}],
  ['no emitDecoratorMetadata', { experimentalDecorators: true }],
])('with %s, it names the options to set', async (name, options) => {
  const body = 'class Clock {} @Component class X { constructor(clock: Clock) {} } createRuntime().add(X);';
  const { code, stderr } = await runPlain(name.replace(' ', '-'), body, options as never);
  expect(code).toBe(1);
  expect(stderr).toMatch(/no type metadata for .*X.*"emitDecoratorMetadata"/s);
});
