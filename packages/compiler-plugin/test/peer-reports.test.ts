// Mistakes that users of other containers have reported.
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build, check, formatDiagnostics } from 'mortise/compiler';
import mortise from 'mortise/vite';
import { build as bundle } from 'vite';
import { describe, expect, test } from 'vitest';
import { CHECKOUT, createProject } from '../../../test/support/project.js';

const tsconfig = (options) => ({
  compilerOptions: {
    target: 'es2022',
    lib: ['es2023', 'esnext.disposable'],
    module: 'nodenext',
    strict: true,
    skipLibCheck: true,
    outDir: 'dist',
    ...options,
  },
});

function built(files) {
  const project = createProject(files);
  expect(formatDiagnostics(build(project.dir).diagnostics)).toBe('');
  return project;
}

async function output(project, file = 'dist/main.js') {
  const { code, stdout, stderr } = await project.node(file);
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  return stdout.trim();
}

test('import type, inline type, an alias and a barrel name one service, and add no import', async () => {
  const consumer = (name, imports, type = 'Log') =>
    `${imports}\nimport { Component } from 'mortise';\n@Component export class ${name} { constructor(readonly log: ${type}) {} }`;
  const project = built({
    'tsconfig.json': tsconfig({ verbatimModuleSyntax: true }),
    'log.ts': 'export interface Log { name: string }\nexport const level = 1;',
    'barrel.ts': "export type { Log as Journal } from './log.js';",
    'a.ts': consumer('A', "import type { Log } from './log.js';"),
    'b.ts': consumer('B', "import { type Log, level } from './log.js';"),
    'c.ts': consumer('C', "import type { Log as Other } from './log.js';\ntype Alias = Other;", 'Alias'),
    'd.ts': consumer('D', "import type { Journal } from './barrel.js';", 'Journal'),
    'main.ts': `import { createRuntime, service } from 'mortise';
${[...'ABCD'].map((name) => `import { ${name} } from './${name.toLowerCase()}.js';`).join('\n')}
const runtime = createRuntime();
runtime.register(service<{ name: string }>('app#Log'), { name: 'one' });
await runtime.add(A, B, C, D).ready();
console.log([A, B, C, D].map((type) => runtime.get<A, unknown>(type).log.name).join());`,
  });
  expect(await output(project)).toBe('one,one,one,one');
  const importsOf = (name) =>
    [...project.read(`dist/${name}.js`).matchAll(/from ["'](.*)["']/g)].map(([, from]) => from);
  expect([...'abcd'].map(importsOf)).toEqual([['mortise'], ['./log.js', 'mortise'], ['mortise'], ['mortise']]);
});

test.each(['module', 'commonjs'])(
  'circular imports and a provider below its consumer work, and a true cycle is named: %s',
  async (type) => {
    const project = built({
      'package.json': { name: 'app', type },
      'tsconfig.json': tsconfig(),
      'index.ts': "export * from './orders.js';\nexport * from './billing.js';",
      'orders.ts': `import { Component } from 'mortise';
import { Billing } from './index.js';
@Component export class Orders { constructor(readonly billing: Billing, readonly clock: Clock) {} }
@Component export class Clock { now = 7 }
@Component export class Hen { constructor(egg: Egg) {} }
@Component export class Egg { constructor(nest: Nest) {} }
@Component export class Nest { constructor(hen: Hen) {} }`,
      'billing.ts': `import { Component, ServiceDependency } from 'mortise';
import { Orders } from './index.js';
@Component export class Billing { @ServiceDependency orders?: Orders }`,
      'main.ts': `import { createRuntime } from 'mortise';
import { Billing, Clock, Egg, Hen, Nest, Orders } from './index.js';
const runtime = createRuntime();
runtime.add(Orders, Billing, Clock, Hen, Egg, Nest);
const orders = runtime.get(Orders);
console.log(orders.billing.orders === orders, orders.clock.now, runtime.explain('Hen'));`,
    });
    expect(await output(project)).toMatch(/^true 7 .*cycle/is);
    const { diagnostics } = await check(project.dir);
    expect(diagnostics).toMatchObject([
      { code: 'MT2003', message: expect.stringMatching(/Hen\.egg.*Egg\.nest.*Nest\.hen/s) },
    ]);
  },
);

test('minified names neither collide nor mislead, and two interfaces of one name need a @serviceId', async () => {
  const module = (name, tag = '') => `import { Component } from 'mortise';
${tag}
export interface Store { kind: string }
@Component export class ${name}Store implements Store { kind = '${name}' }
@Component export class ${name}Controller { constructor(readonly store: Store) {} }`;
  const project = createProject({
    'users.ts': module('User'),
    'orders.ts': module('Order'),
    'main.ts': `import { createRuntime } from 'mortise';
import { OrderController, OrderStore } from './orders.js';
import { UserController, UserStore } from './users.js';
const runtime = createRuntime();
runtime.add(UserController, OrderController, UserStore);
console.log(runtime.explain());
runtime.add(OrderStore);
console.log(runtime.get(UserController).store.kind, runtime.get(OrderController).store.kind);
console.log(UserController.name);`,
  });
  expect(build(project.dir).diagnostics).toMatchObject([{ code: 'MT1102' }]);
  project.write({ 'orders.ts': module('Order', '/** @serviceId orders#Store */') });
  expect(build(project.dir).diagnostics).toEqual([]);
  await bundle({
    root: project.dir,
    configFile: false,
    logLevel: 'silent',
    plugins: [mortise()],
    build: {
      minify: true,
      outDir: 'min',
      modulePreload: false,
      rolldownOptions: { input: project.path('main.ts'), output: { entryFileNames: 'main.js' } },
    },
  });
  const [plain, minified] = [(await output(project)).split('\n'), (await output(project, 'min/main.js')).split('\n')];
  expect([plain.pop(), minified.pop()?.includes('Controller')]).toEqual(['UserController', false]);
  expect(minified).toEqual(plain);
  expect(minified.join('\n')).toMatch(/OrderController.*\nUser Order$/s);
});

describe('inherited constructors', () => {
  test('keep their dependencies, from the same file, a built package or a plain one, and siblings share no additions', async () => {
    const library = built({
      'package.json': { name: 'jobs', type: 'module', exports: './dist/index.js' },
      'index.ts':
        'import { ServiceDependency } from "mortise";\nexport interface Log { name: string }\nexport class Job { @ServiceDependency spare!: Log; constructor(readonly log: Log) {} }',
    });
    const project = createProject({
      'node_modules/plain/package.json': { name: 'plain', type: 'module', main: 'index.js' },
      'node_modules/plain/index.js': 'export class Plain { constructor(log) { this.log = log; } }',
      'node_modules/plain/index.d.ts':
        "import type { Log } from 'jobs';\nexport class Plain { log: Log; constructor(log: Log); }",
      'main.ts': `import { Job, type Log } from 'jobs';
import { Plain } from 'plain';
import { Component, ServiceDependency, createRuntime, service } from 'mortise';
class Base { constructor(readonly log: Log) {} }
interface Absent { run(): void }
@Component class Needy extends Base { @ServiceDependency absent!: Absent }
@Component class Sibling extends Base {}
@Component class Far extends Job {}
@Component class Foreign extends Plain {}
const runtime = createRuntime();
runtime.register(service<Log>(), { name: 'log' });
runtime.add(Needy, Sibling, Far, Foreign);
console.log(runtime.find(Needy), runtime.get(Sibling).log.name, runtime.get(Far).log.name, runtime.get(Far).spare.name, runtime.get(Foreign).log.name);`,
    });
    project.link('jobs', library.dir);
    expect(formatDiagnostics(build(project.dir).diagnostics)).toBe('');
    expect(await output(project)).toBe('undefined log log log log');
  });

  test('a base that has no types, or whose decorators were not compiled, gives a clear error', async () => {
    const project = createProject({
      'untyped.d.ts': "declare module 'untyped';",
      'orphan.ts':
        "import { Base } from 'untyped';\nimport { Component } from 'mortise';\n@Component export class Orphan extends Base {}",
      'node_modules/raw/package.json': { name: 'raw', type: 'module', main: 'index.js' },
      // As tsc leaves a member decorator.
      'node_modules/raw/index.js':
        "import { ServiceDependency } from 'mortise';\nexport class Raw {}\nServiceDependency(Raw.prototype, 'log');",
      'node_modules/raw/index.d.ts': 'export class Raw {}',
      'main.ts':
        "import { Raw } from 'raw';\nimport { Component } from 'mortise';\n@Component export class Child extends Raw {}",
    });
    expect(build(project.dir).diagnostics).toMatchObject([
      { code: 'MT1106', message: expect.stringContaining('inherited from a class that has no types') },
    ]);
    expect(await project.mortise('run', 'main.ts')).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/@ServiceDependency in class Raw was not compiled.*Fix:/s),
    });
  });
});

test('two copies of the runtime and of an API package work together, one of them used from CommonJS', async () => {
  const api = {
    'node_modules/api/package.json': { name: 'api', types: 'index.d.ts' },
    'node_modules/api/index.d.ts': 'export interface Greeter { greet(): string }',
  };
  const plugin = built({
    ...api,
    'package.json': { name: 'plugin', type: 'commonjs', main: './dist/index.js' },
    'tsconfig.json': tsconfig({ declaration: true }),
    'index.ts': `import type { Greeter } from 'api';
import { AspectService, Component, type ComponentContext, type ComponentFactory, ConfigurationDependency, component, createRuntime, service } from 'mortise';
export const ownCopy: unknown = createRuntime;
@AspectService export class Loud implements Greeter {
  @ConfigurationDependency({ pid: 'loud' }) config!: { times: number };
  constructor(private next: Greeter, private context: ComponentContext, factory: ComponentFactory) {}
  greet() { return \`\${this.next.greet()}\${'!'.repeat(this.config.times)} \${this.context.name}\`; }
}
@Component({ factoryName: 'job' }) export class Job {}
export const announcer = component('announcer').useFactory((greeter) => ({ text: greeter.greet() }), [service<Greeter>()]).onStart(({ text }) => console.log(text));`,
  });
  rmSync(plugin.path('node_modules/mortise'));
  for (const part of ['package.json', 'packages/runtime/dist', 'packages/annotations/dist']) {
    cpSync(join(CHECKOUT, part), plugin.path(`node_modules/mortise/${part}`), { recursive: true });
  }
  plugin.link('ajv');
  const host = createProject({
    ...api,
    'main.ts': `import type { Greeter } from 'api';
import { Component, createRuntime } from 'mortise';
import { Job, Loud, announcer, ownCopy } from 'plugin';
@Component class Hello implements Greeter { greet() { return 'hello' } }
const runtime = createRuntime();
await runtime.config.update('loud', { times: '2' });
await runtime.add(Job, Loud, Hello, announcer).ready();
console.log(ownCopy === createRuntime);`,
  });
  host.link('plugin', plugin.dir);
  expect(formatDiagnostics(build(host.dir).diagnostics)).toBe('');
  expect(await output(host)).toBe('hello!! Loud/Hello\nfalse');
});

test('a missing provider fails the check with file and line, unless it is marked as arriving at run time', async () => {
  const shop = (tag = '') =>
    `import { Component } from 'mortise';\n${tag}\nexport interface Store { size: number }\n@Component export class Shop { constructor(store: Store) {} }`;
  const project = createProject({
    'shop.ts': shop(),
    'files.ts':
      "import { Component } from 'mortise';\nimport type { Store } from './shop.js';\n@Component export class Files implements Store { size = 0 }",
  });
  expect((await check(project.dir)).diagnostics).toEqual([]);
  rmSync(project.path('files.ts'));
  expect(await project.mortise('check')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^shop\.ts:4:51 - error MT2001/),
  });
  project.write({ 'shop.ts': shop('/** @providedAtRuntime */') });
  expect((await check(project.dir)).diagnostics).toEqual([]);
});

test('asking about A names the true cause in C: absent, filtered out, unconfigured or failed', async () => {
  const project = built({
    'main.ts': `import { Component, ConfigurationDependency, ServiceDependency, Start, createRuntime } from 'mortise';
interface Cellar {}
@Component class Attic { constructor(basement: Basement) {} }
@Component class Basement { @ServiceDependency({ filter: '(dry=true)' }) cellar!: Cellar }
@Component({ properties: { dry: false } }) class WetCellar implements Cellar {}
@Component({ properties: { dry: true } }) class BareCellar implements Cellar { @ConfigurationDependency({ pid: 'cellar' }) config!: {} }
@Component({ properties: { dry: true } }) class BrokenCellar implements Cellar { @Start start() { throw new Error('flooded') } }
console.log(JSON.stringify([[], [WetCellar], [BareCellar], [BrokenCellar]].map((cellars) => {
  const runtime = createRuntime({ logger: { warn() {}, error() {} } });
  runtime.add(Attic, Basement, cellars);
  return runtime.explain('Attic');
})));`,
  });
  expect(JSON.parse(await output(project))).toEqual(
    [
      /nothing provides Cellar/i,
      /dry=false \(WetCellar\)/,
      /^(?=.*BareCellar).*no configuration "cellar"/s,
      /BrokenCellar.*flooded/s,
    ].map((cause) => expect.stringMatching(cause)),
  );
});

test('a global such as URL, or an interface with a constructor of its name, is keyed by that constructor', async () => {
  const project = built({
    'tsconfig.json': tsconfig({ lib: ['es2023', 'esnext.disposable', 'dom'] }),
    'pool.ts': 'export interface Pool { size: number }\nexport const Pool: new () => Pool = class { size = 4 };',
    'main.ts': `import { Component, ServiceDependency, createRuntime, service } from 'mortise';
import type { Pool } from './pool.js';
import * as pools from './pool.js';
@Component class Client {
  @ServiceDependency controller!: AbortController;
  constructor(readonly url: URL, readonly pool: Pool, readonly since?: Date, readonly dates = [new Date(5)]) {}
}
const runtime = createRuntime();
runtime.register(URL, new URL('file:///a'));
runtime.register(AbortController, new AbortController());
runtime.register(pools.Pool, new pools.Pool());
runtime.register(Date, new Date(3));
await runtime.add(Client).ready();
const { url, pool, since, dates } = runtime.get(Client);
console.log(url.href, pool.size, Number(since), Number(dates[0]), (service<URL>() as unknown) === URL);`,
  });
  expect(await output(project)).toBe('file:///a 4 3 5 true');
  expect(formatDiagnostics((await check(project.dir)).diagnostics)).toBe('');
});
