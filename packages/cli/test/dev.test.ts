import { describe, expect, test } from 'vitest';
import { createProject } from '../../../test/support/project.js';
import { BASE, develop, Served, tsconfig } from './developing.js';

const LISTENING = /listening \d+\n/;
const MORTISE = `import { Component, ConfigurationDependency, ServiceDependency, Start, Stop } from 'mortise';
import type { Route } from './route.js';`;

const DATABASE = `${MORTISE}
@Component export class Database {
  queries = 0;
  @Start open() { console.log('opened'); }
}`;

const orders = (answer: string, more = '') => `${MORTISE}
import { Database } from './index.js';
@Component export class Orders {
  constructor(private readonly database: Database) {}
  list(): string { this.database.queries++; return ${answer}; }
  ${more}
}`;

const SHOP = {
  'database.ts': DATABASE,
  'orders.ts': orders("'one'"),
  'index.ts': "export * from './database.js';\nexport * from './orders.js';",
  'page.ts': `${MORTISE}
import { Database, Orders } from './index.js';
console.log('page loaded');
@Component export class Page implements Route {
  @ServiceDependency({ service: Orders }) orders!: Orders;
  constructor(private readonly database: Database, private readonly same: Orders) {}
  answer() { return [this.orders.list(), this.same.list(), this.database.queries].join(); }
}`,
};

const route = (name: string, answer: string, before = '') => `${MORTISE}
${before}
@Component export class ${name} implements Route { async answer() { return String(${answer}); } }`;

describe.each(['module', 'commonjs'])('in a package of type %s', (type) => {
  const files = { 'package.json': { name: 'app', type } };

  test('an edit replaces one class, and a mistake leaves the old code serving with its own lines', async () => {
    const dev = await develop({ ...files, ...SHOP });
    expect(await dev.ask()).toBe('one,one,2');
    expect(await dev.save({ 'orders.ts': orders("'two'") })).toBe('Replaced Orders.\n');
    expect(await dev.ask()).toBe('two,two,4');

    await dev.save({ 'orders.ts': `\n\n${orders("new Error().stack?.split('\\n')[1] ?? ''")}` });
    const expectOldCode = async () => expect(await dev.ask()).toContain(`${dev.project.path('orders.ts')}:8:`);
    await expectOldCode();
    const mistakes = {
      'error TS1109': orders('+'),
      'error TS2322': orders('3'),
      'orders.ts:9:': `${orders("''")}\nif (Date.now()) throw new Error('At import.');`,
      'orders.ts:7:': orders("''", "@Start start() { throw new Error('At start.'); }"),
      'app#Absent': `${orders("''", '@ServiceDependency absent!: Absent;')}\ninterface Absent { x: 1 }`,
    };
    for (const [expected, text] of Object.entries(mistakes)) {
      const said = await dev.save({ 'orders.ts': text });
      expect(said).toContain('The old code keeps running.');
      expect(said.split(expected.replace('app#', '')).length, said).toBeGreaterThan(1);
      expect(said.match(/\berror[: ]/g), said).toHaveLength(1);
      await expectOldCode();
    }

    // The edit that was waiting for this service comes with it.
    const mended = orders('String(this.absent.x)', '@ServiceDependency absent!: Absent;');
    await dev.save({ 'orders.ts': `${mended}\nexport interface Absent { x: 1 }` });
    const absent = `${MORTISE}\nimport type { Absent } from './orders.js';\n@Component export class Late implements Absent { x = 1 as const; }`;
    expect(await dev.save({ 'late.ts': absent })).toBe('Replaced Orders; added Late.\n');
    expect(await dev.ask()).toMatch(/^1,1,/);
    expect(dev.output.match(/opened|page loaded|listening/g)?.sort()).toEqual(['listening', 'opened', 'page loaded']);
    expect(await dev.stop()).toBe(0);
  });

  test('it follows circles of imports, dynamic imports, and a class that is a key but no component', async () => {
    const dev = await develop({
      ...files,
      // This circle only works when it is entered at early.ts.
      'early.ts': "import { late } from './late.js';\nexport const early = 'early ' + late;",
      'late.ts': "import { early } from './early.js';\nexport const late = 1;\nexport const both = () => early;",
      'a.ts': route('A', "''", "import './early.js';"),
      'b.ts': route('B', 'both()', "import { both } from './late.js';"),
      'c.ts': route('C', "[(await import('./named.js')).value, (await import('./computed' + '.js')).value]"),
      'named.ts': 'export const value = 1;',
      'computed.ts': 'export const value = 1;',
      'token.ts': 'export class Token { value = 1; }',
      'issuer.ts': `import { Component, type ComponentContext, Start } from 'mortise';
import { Token } from './token.js';
@Component export class Issuer { @Start start({ runtime }: ComponentContext) { runtime.register(Token, new Token()); } }`,
      'd.ts': `${MORTISE}\nimport type { Token } from './token.js';
@Component({ properties: { 'service.ranking': -1 } }) export class D implements Route {
  @ServiceDependency token!: Token;
  answer() { return 'token ' + this.token.value; }
}`,
    });
    expect(await dev.ask()).toBe('\nearly 1\n1,1\ntoken 1');
    const bump = (file: string) => dev.save({ [file]: dev.project.read(file).replace('= 1', '= 2') });
    expect(await bump('late.ts')).toBe('Replaced B.\n');
    expect(await bump('computed.ts')).toBe('Replaced C.\n');
    expect(await dev.ask()).toBe('\nearly 2\n1,2\ntoken 1');
    expect(await bump('named.ts')).toBe('Replaced C.\n');
    expect(await bump('token.ts')).toMatch(/^Replaced D, Issuer\./);
    expect(await dev.ask()).toBe('\nearly 2\n2,2\ntoken 2');
    expect(await dev.save({ 'script.ts': 'process.exit(1);\nexport {};' })).toBe('Nothing to replace.\n');
    await dev.stop();
  });
});

test('the line names what had to stop, and why', async () => {
  const dev = await develop({
    ...SHOP,
    'job.ts': `${MORTISE}\nimport type { Orders } from './orders.js';
@Component export class Job { constructor(readonly orders: Orders) {} @Stop stop() {} }
@Component export class Calm { @ServiceDependency orders!: Orders; @Start start() { this.orders.list(); } }`,
    'page.ts': `${MORTISE}\nimport type { Orders } from './orders.js';
@Component export class Page implements Route {
  @ServiceDependency orders!: Orders;
  answer = () => '';
  @Start start() { this.bind(); }
  bind() { const { orders } = this; this.answer = () => orders.list(); }
}`,
  });
  const said = await dev.save({ 'orders.ts': orders("'two'") });
  expect(said).toMatch(/^Replaced Orders\. Stopped and started again: [^,]*, [^,]*\.\n$/);
  expect(said).toContain('Job (its constructor keeps orders)');
  expect(said).toContain('Page (its start keeps orders)');
  expect(await dev.ask()).toBe('two');
  await dev.save({ 'orders.ts': orders("'three'") });
  expect(await dev.ask()).toBe('three');
  expect(await dev.save({ 'server.ts': `${BASE['server.ts']}\n` }, /ms\..*listening|listening.*ms\./s)).toContain(
    'Replaced Server. Stopped and started again: Server (it has lifecycle callbacks).\n',
  );
  expect(await dev.save({ 'database.ts': `${DATABASE}\n` })).toContain(
    'again: Database (it has lifecycle callbacks), Orders (it needs Database), ',
  );
  expect(
    await dev.save({ 'job.ts': `${MORTISE}\n@Component class Hidden {}` }, /MT2013.*Removed|Removed.*MT2013/s),
  ).toContain('Removed Job, Calm.');
  await dev.stop();
});

test('a consumer whose callback nothing undoes starts again, and does not serve the old object', async () => {
  const dev = await develop({
    'item.ts': 'export interface Item { name: string }',
    'one.ts': `${MORTISE}\nimport type { Item } from './item.js';
@Component export class One implements Item { name = 'one'; }`,
    'page.ts': `${MORTISE}\nimport type { Item } from './item.js';
@Component export class Page implements Route {
  items: Item[] = [];
  @ServiceDependency({ required: false }) mount(item: Item) { this.items.push(item); }
  @Stop stop() {}
  answer() { return this.items.map(({ name }) => name).join(); }
}
@Component export class Calm {
  @ServiceDependency({ required: false, removed: 'drop' }) take(item: Item) {}
  drop(item: Item) {}
  @Stop stop() {}
}`,
  });
  const again = 'Stopped and started again: Page (mount has no "removed" callback).\n';
  const edited = `${MORTISE}\nimport type { Item } from './item.js';
@Component export class One implements Item { name = 'two'; }`;
  expect(await dev.save({ 'one.ts': edited })).toBe(`Replaced One. ${again}`);
  expect(await dev.ask()).toBe('two');
  expect(await dev.save({ 'one.ts': null })).toBe(`Removed One. ${again}`);
  expect(await dev.ask()).toBe('');
  await dev.stop();
});

test('what cannot be replaced restarts the process, and says why', async () => {
  const dev = await develop({
    'b.ts': route(
      'B',
      '[ticks, plain]',
      "import { ticks } from './timer.js';\nimport { plain } from './plain.js';\nimport './setup.js';",
    ),
    'timer.ts':
      'const every = async () => { await 0; setInterval(() => {}, 1000); };\nconst started = every();\nexport const ticks = 1;',
    'setup.ts': "export {};\nprocess.env.MODE = '1';",
    'plain.js': 'export const plain = 1;',
    'plain.d.ts': 'export declare const plain: number;',
    'thread.ts': 'export const value = 1;',
    'boss.ts': `${MORTISE}\nimport { Worker } from 'node:worker_threads';
@Component export class Boss { @Start start() { new Worker(new URL('./thread.ts', import.meta.url)); } }`,
  });
  const reasonFor = async (files: Parameters<typeof dev.save>[0]) =>
    /Restarting: (.*)\./.exec(await dev.save(files, LISTENING))?.[1];
  const bump = (file: string) => reasonFor({ [file]: dev.project.read(file).replace(/\b1\b/, '2') });
  expect(await bump('timer.ts')).toBe('timer.ts sets a timer when it is loaded');
  expect(await bump('setup.ts')).toBe('setup.ts:2 runs when its module is loaded');
  expect(await bump('plain.js')).toBe('plain.js has changed, and is not compiled with the folder');
  expect(await dev.ask()).toBe('2,2');
  expect(await bump('thread.ts')).toBe('thread.ts runs in another thread or process');
  expect(await reasonFor({ 'b.ts': route('B', "'b'") })).toMatch(/^timer.ts sets a timer/);
  expect(await reasonFor({ 'a.ts': route('A', "'a'") })).toBe(
    'A now comes before B, and both provide app#Route with the same ranking',
  );
  expect(await dev.save({ 'c.ts': route('C', "'c'") })).toBe('Added C.\n');
  expect(await dev.ask()).toBe('a\nb\nc');
  expect(await reasonFor({ 'c.ts': route('C', "'c'", 'process.umask();') })).toBe(
    'c.ts:3 runs when its module is loaded',
  );
  expect(await reasonFor({ 'tsconfig.json': tsconfig({ removeComments: true }) })).toBe('tsconfig.json has changed');
  expect(await reasonFor({ 'pnpm-lock.yaml': '' })).toBe('pnpm-lock.yaml has changed');

  const leaky = route('D', "'d'", "import { lock } from './lock.js';").replace(
    '{ async',
    '{ @Start start() { lock(); } async',
  );
  const lock = "let taken = false;\nexport function lock() { if (taken) throw new Error('Taken.'); taken = true; }";
  expect(await dev.save({ 'd.ts': leaky, 'lock.ts': lock })).toBe('Added D.\n');
  expect(await reasonFor({ 'd.ts': `${leaky}\n` })).toBe('the edit was refused, and the old D did not start again');

  const large = (version: number) => route('A', `table.length + ${version}`, 'const table = new Uint8Array(3e8);');
  for (const version of [1, 2]) expect(await dev.save({ 'a.ts': large(version) })).toBe('Replaced A.\n');
  expect(await reasonFor({ 'a.ts': large(3) })).toMatch(/^memory has grown by \d+ MiB/);
  expect(await dev.stop()).toBe(0);
  expect(dev.output.match(/closed/g)?.length).toBe(dev.output.match(/listening/g)?.length);
});

test('classes of one name are not mixed up, whether an edit is replaced or restarts the process', async () => {
  const store = (word: string) => `export abstract class Store { abstract word: string; kind = '${word}'; }`;
  const repository = (word: string) => `import { Component } from 'mortise';\nimport { edition } from '../edition.js';
@Component export class Repository { rows = '${word}' + edition; }`;
  const files = (folder: string) => `${MORTISE}\nimport { Store } from './${folder}/store.js';
@Component export class Files extends Store { word = 'files'; }`;
  const dev = await develop({
    'edition.ts': 'export const edition = 1;',
    'orders/repository.ts': repository('orders'),
    'users/repository.ts': repository('users'),
    'orders/store.ts': store('orders'),
    'files.ts': files('orders'),
    'page.ts': `${MORTISE}
import { Repository as Orders } from './orders/repository.js';
import { Store } from './orders/store.js';
import { Repository as Users } from './users/repository.js';
@Component export class Page implements Route {
  @ServiceDependency orders!: Orders;
  @ServiceDependency users!: Users;
  @ServiceDependency store?: Store;
  answer() { return [this.orders.rows, this.users.rows, this.store?.kind].join(); }
}`,
  });
  expect(await dev.save({ 'edition.ts': 'export const edition = 2;' })).toBe('Replaced Repository.\n');
  expect(await dev.ask()).toBe('orders2,users2,orders');

  // The edit does not compile without the new file, so the two are taken as one.
  const edition = "export const edition = 3;\nexport { Repository } from './billing/repository.js';";
  const billing = "import { Component } from 'mortise';\n@Component export class Repository { rows = 'billing'; }";
  const added = await dev.save({ 'edition.ts': edition, 'billing/repository.ts': billing }, LISTENING);
  expect(added).toContain('Restarting: several components are named Repository.');
  expect(await dev.ask()).toBe('orders3,users3,orders');

  const moved = await dev.save({ 'files.ts': files('users'), 'users/store.ts': store('users') }, LISTENING);
  expect(moved).toContain('Restarting: Files provides Store, and several classes have that name.');
  expect(await dev.ask()).toBe('orders3,users3,');
  await dev.stop();
});

test('an edit of the --config file is put in force, unless it is refused', async () => {
  const page = (type: string) => `${MORTISE}
@Component export class Page implements Route {
  @ConfigurationDependency({ pid: 'page' }) config!: { size: ${type} };
  answer() { return String(this.config.size); }
}`;
  const dev = await develop({ 'page.ts': page('number'), 'c.json': { page: { size: 1 } } }, '--config', 'c.json');
  expect(await dev.save({ 'c.json': { page: { size: 2 } } })).toMatch(/^Configured page\./);
  expect(await dev.save({ 'c.json': '{' })).toContain('The last good values stay in force.');
  expect(await dev.save({ 'c.json': { page: { size: 'large' } } })).toMatch(/c\.json:2:3: .*"size"/);
  expect(await dev.ask()).toBe('2');
  const edited = await dev.save({ 'page.ts': page('number').replace('String(', "'size ' + String(") }, /in force/);
  expect(edited).toMatch(/^Replaced Page\.\n.*c\.json:2:3: .*"size"/);
  expect(await dev.ask()).toBe('size 2');
  expect(await dev.save({ 'page.ts': page("'large'") }, LISTENING)).toContain('both c.json and the code have changed');
  expect(await dev.ask()).toBe('large');
  await dev.save({ 'c.json': { page: { size: 'large' }, pgae: {} } }, /warning: c\.json:5:3: .*pgae/);
  await dev.stop();
});

test('a save of the same text tries a refused edit again, and starts an application that has ended', async () => {
  const second = `${MORTISE}
@Component export class Page implements Route {
  @Start start() { if (process.tries++ === 0) throw new Error('Not yet.'); }
  answer() { setTimeout(() => process.exit(3), 100); return 'second'; }
}`;
  const dev = await develop({ 'page.ts': route('Page', 'process.tries = 0') });
  expect(await dev.ask()).toBe('0');
  expect(await dev.save({ 'page.ts': second })).toMatch(/Not yet.*The old code keeps running/s);
  expect(await dev.save({ 'page.ts': second })).toBe('Replaced Page.\n');
  expect(await dev.ask()).toBe('second');
  await dev.until(/Ended with code 3/);
  await dev.save({ 'page.ts': second }, LISTENING);
  await dev.stop();
});

test('a module that cannot be loaded twice restarts the process, and a guard that goes is pointed out', async () => {
  const names = `const names = new Set<string>();
export function register(name: string) { if (names.has(name)) throw new Error(name + ' is taken'); return names.add(name).size; }`;
  const page = (n: number) =>
    route('Page', `id + ${n}`, "import { register } from './names.js';\nconst id = register('hits');");
  const guard = (declaration: string, filter = '') => `import { AspectService } from 'mortise';
import type { Route } from './route.js';
@AspectService({ guard: true, ${filter} }) ${declaration} implements Route {
  constructor(private readonly next: Route) {}
  async answer() { return 'guarded ' + await this.next.answer(); }
}`;
  const dev = await develop({ 'names.ts': names, 'page.ts': page(1), 'guard.ts': guard('export class Lock') });
  expect(await dev.save({ 'page.ts': page(2) }, LISTENING)).toContain(
    'Restarting: page.ts cannot be loaded twice (hits is taken).',
  );
  expect(await dev.ask()).toBe('guarded 3');
  expect(await dev.save({ 'guard.ts': guard('export class Bolt') })).toBe('Added Bolt; removed Lock.\n');
  const typo = "filter: '(tennant=*)'";
  expect((await dev.save({ 'guard.ts': guard('export class Bolt', typo) })).match(/warning: .*/g)).toEqual([
    expect.stringContaining(
      'Bolt no longer guards 1 Route service: Page. It now covers every Route matching (tennant=*)',
    ),
  ]);
  expect(await dev.save({ 'guard.ts': guard('export class Bolt') })).toBe('Replaced Bolt.\n');
  expect(await dev.save({ 'guard.ts': guard('export class Bar', typo) })).toContain('Bolt no longer guards app#Route.');
  expect(await dev.save({ 'guard.ts': guard('export class Bolt') })).toBe('Added Bolt; removed Bar.\n');
  expect(await dev.save({ 'guard.ts': guard('class Bolt') })).toContain('warning: Bolt no longer guards app#Route.');
  await dev.stop();
});

test('an edit replaces an aspect that forwards, an interceptor, or what is behind them', async () => {
  const quiet = (override: string) => `import { AspectService } from 'mortise';
import type { Route } from './route.js';
@AspectService({ forward: true }) export class Quiet implements Partial<Route> { ${override} }`;
  const mark = (word: string) => `import { interceptor } from 'mortise';
export const mark = interceptor('mark', { filter: '(objectClass=app#Route)' })
  .useValue({ intercept: async (call) => '${word} ' + await call.proceed() });`;
  const dev = await develop({ 'page.ts': route('Page', '1'), 'quiet.ts': quiet(''), 'mark.ts': mark('one') });
  expect(await dev.ask()).toBe('one 1');
  expect(await dev.save({ 'mark.ts': mark('two') })).toBe('Replaced mark.\n');
  expect(await dev.save({ 'page.ts': route('Page', '2') })).toBe('Replaced Page.\n');
  expect(await dev.ask()).toBe('two 2');
  expect(await dev.save({ 'quiet.ts': quiet("answer() { return 'hush'; }") })).toBe('Replaced Quiet.\n');
  expect(await dev.ask()).toBe('hush');
  await dev.stop();
});

test('saves during a slow start are not lost, a crash waits for the next, and Ctrl-C ends a replacement', async () => {
  const slow = (name: string, start: string) => `${MORTISE}
@Component export class Page implements Route {
  @Start async start({ signal }: import('mortise').ComponentContext) { console.log('starting ${name}'); await new Promise((resolve) => { ${start} }); }
  answer() { return '${name}'; }
}`;
  const dev = await develop({ 'page.ts': route('Page', "'first'") });
  await dev.save({ 'page.ts': slow('second', 'setTimeout(resolve, 1000);') }, /starting second/);
  dev.project.write({ 'page.ts': route('Page', "'third'") });
  await dev.save({ 'page.ts': route('Page', "'fourth'") }, /Replaced.*Replaced/s);
  expect(await dev.ask()).toBe('fourth');

  const crash = "resolve(0); setTimeout(() => { throw new Error('Later.'); }, 500);";
  expect(await dev.save({ 'page.ts': slow('fifth', crash) }, /Ended with code 1\. Waiting/)).toContain('Later.');
  await dev.save({ 'page.ts': route('Page', "'sixth'") }, LISTENING);
  expect(await dev.ask()).toBe('sixth');

  await dev.save({ 'page.ts': slow('last', "signal.addEventListener('abort', resolve);") }, /starting last/);
  expect(await dev.stop()).toBe(0);
  expect(dev.output.split('starting last\n')[1]).toBe('closed\n');
});

test('it stays up with nothing to do, says what is waiting, and leaves no process behind', async () => {
  const welcome = `${MORTISE}
@Component export class Welcome { constructor(route: Route) { Promise.resolve(route.answer()).then(console.log); } }`;
  const project = createProject({ ...BASE, 'server.ts': welcome });
  const dev = new Served(project, project.startMortise('dev'));
  await dev.until(/Not everything is running yet.*\n.*Welcome/);
  expect(await dev.save({ 'page.ts': route('Page', "'hello'") }, /hello.*ms|ms.*hello/s)).toContain('Added Page.');
  dev.running.process.kill('SIGKILL');
  // The output closes only when the application, which shares it, has gone too.
  expect((await dev.running.ended).stdout).toBe('hello\n');
});

test('a file is run as a program, and a build is refused', async () => {
  const main = (word: string) => `setInterval(() => {}, 1000);\nconsole.log('${word}', process.argv[2]);`;
  const project = createProject({ ...BASE, 'main.ts': main('first') });
  const dev = new Served(project, project.startMortise('dev', 'main.ts', '--', 'word'));
  await dev.until(/first word/);
  expect(await dev.save({ 'main.ts': main('second') }, /second word\n/)).toBe(
    'Restarting: main.ts is run as a program, and has its own runtime.\nsecond word\n',
  );
  expect(await dev.stop()).toBe(0);

  await project.mortise('build');
  const { code, stderr } = await project.mortise('dev', 'dist');
  expect({ code, stderr }).toEqual({ code: 1, stderr: expect.stringContaining('dist is the output of a build') });
});

test('a slip in a factory pid is undone, and a renaming of what is disabled is warned of', async () => {
  const store = (name: string, pid: string) => `${MORTISE}
@Component({ factoryPid: '${pid}' }) export class ${name} implements Route { answer() { return 'served'; } }`;
  const operator = `import { Component, type ComponentContext, Start } from 'mortise';
@Component export class Operator { @Start start(context: ComponentContext) { void context.runtime.disable('FileStore/acme'); } }`;
  const files = { 'store.ts': store('FileStore', 'store'), 'values.json': { 'store~acme': {} } };
  const dev = await develop(files, '--config', 'values.json');
  expect(await dev.save({ 'store.ts': store('FileStore', 'stroe') })).toMatch(
    /undone\. FileStore has no instance.*the old FileStore has "store", and the new one "stroe".*The old code keeps running\./s,
  );
  expect(await dev.ask()).toBe('served');
  await dev.save({ 'store.ts': store('FileStore', 'store'), 'operator.ts': operator }, /Added Operator/);
  await dev.save({ 'store.ts': store('DiskStore', 'store') }, /disable DiskStore\/acme\./);
  expect(await dev.save({ 'store.ts': store('CloudStore', 'stroe') }, /no values\./)).toContain(
    'Nothing reads "store~acme" any more, and CloudStore reads "stroe~NAME", which has no values.',
  );
});
