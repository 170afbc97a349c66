import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createProject } from '../../../test/support/project.js';

const SERVER = `import { Component, ConfigurationDependency, Start, Stop } from 'mortise';
@Component
export class Server {
  @ConfigurationDependency({ pid: 'server' }) config?: { port?: number; stay?: boolean };
  @Start start() {
    console.log('started on', this.config?.port);
    if (this.config?.stay) setInterval(() => {}, 1000);
  }
  @Stop async stop() {
    console.log('stopping');
    await new Promise((resolve) => setTimeout(resolve, 20));
    console.log('stopped');
  }
}`;

const serverWith = (server) => createProject({ 'src/server.ts': SERVER, 'config.json': { server } });

test.concurrent('exported components start once, with their values, and nothing else is loaded', async () => {
  const project = serverWith({ port: 80 });
  project.write({
    'src/index.ts': "export * from './server';\nconsole.log('the barrel ran');",
    'src/built.ts':
      "import { component } from 'mortise';\nexport const all = [component('built').useValue({}).onStart(() => console.log('built'))];",
    'src/script.ts': "console.log('the script ran');",
    'src/server.test.ts': 'this is not compiled',
    'vitest.config.ts': 'nor is this',
  });
  const stdout = 'built\nstarted on 80\nstopping\nstopped\n';
  expect(await project.mortise('run', '--config', 'config.json')).toEqual({ code: 0, stdout, stderr: '' });
});

test.concurrent('a component that lacks its export is pointed out, and the others run', async () => {
  const project = serverWith({ port: 80 });
  project.write({ 'src/job.ts': "import { Component } from 'mortise';\n@Component class Job {}" });
  const { code, stdout, stderr } = await project.mortise('run', '--config', 'config.json');
  expect({ code, stdout }).toEqual({ code: 0, stdout: 'started on 80\nstopping\nstopped\n' });
  expect(stderr).toContain('src/job.ts:2:18 - warning MT2013: Job never starts');
});

test.concurrent('SIGTERM stops the components, and then the process', async () => {
  const running = serverWith({ port: 80, stay: true }).startMortise('run', '-c', 'config.json');
  await running.printed('started');
  running.process.kill('SIGTERM');
  expect(await running.ended).toEqual({ code: 0, stdout: 'started on 80\nstopping\nstopped\n', stderr: '' });
});

test.concurrent('an invalid configuration names the place, the pid and the key, and not the value', async () => {
  const { code, stdout, stderr } = await serverWith({ port: 'hunter2' }).mortise('run', '-c', 'config.json');
  expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
  expect(stderr).toMatch(/^error: config\.json:2:3: .*"server".*port/s);
  expect(stderr).not.toMatch(/hunter2|^\s+at /m);
});

test.concurrent('waiting and failed components are explained', async () => {
  const project = createProject({
    'parts.ts': `import { Component, Start } from 'mortise';
interface Mailer { send(): void }
@Component export class Waiting { constructor(mailer: Mailer) {} }
@Component export class Failing {
  @Start start() { throw new Error('no disk'); }
}`,
  });
  const { code, stderr } = await project.mortise('run');
  expect(code).toBe(1);
  expect(stderr).toMatch(/Waiting.*Mailer/s);
  expect(stderr).toMatch(/no disk.*parts\.ts:5:26/s);
  expect(stderr).not.toMatch(/node:internal|packages\/runtime/);
});

test.concurrent('an uncaught error stops the components in order', async () => {
  const project = createProject({
    'bomb.ts': `import { Component, Start, Stop } from 'mortise';
@Component export class Bomb {
  @Start start() { setTimeout(() => { throw new Error('bang'); }); }
  @Stop stop() { console.log('stopped'); }
}`,
  });
  expect(await project.mortise('run')).toEqual({
    code: 1,
    stdout: 'stopped\n',
    stderr: expect.stringContaining('bang'),
  });
});

test.concurrent('a folder that exports no component says which class to export', async () => {
  const project = createProject({ 'shy.ts': "import { Component } from 'mortise';\n@Component class Shy {}" });
  expect(await project.mortise('run')).toEqual({ code: 1, stdout: '', stderr: expect.stringContaining('shy.ts:2') });
});

test.concurrent.for(['module', 'commonjs'])(
  'a built folder runs without its sources or its tests: %s',
  async (type) => {
    const project = serverWith({ port: 80 });
    project.write({
      'package.json': { name: 'app', type },
      'tsconfig.json': { compilerOptions: { target: 'es2022', module: 'nodenext', rootDir: '.', outDir: 'dist' } },
      'test/fake.ts':
        "import { Component } from 'mortise';\nconsole.log('a test ran');\n@Component export class Fake {}",
    });
    expect(await project.mortise('build')).toMatchObject({ code: 0 });
    rmSync(project.path('src'), { recursive: true });
    const run = () => project.mortise('run', 'dist', '--config', 'config.json');
    expect(await run()).toEqual({ code: 0, stdout: 'started on 80\nstopping\nstopped\n', stderr: '' });
    project.write({ 'dist/mortise.manifest.json': '{ "vers' });
    expect(await run()).toMatchObject({ code: 1, stderr: expect.stringContaining('Build the project again') });
  },
);

test.concurrent('with --config-dir, what waits and a file that nothing reads are told while it runs', async () => {
  const project = createProject({ 'server.ts': SERVER.replace('config?:', 'config!:'), 'etc/.keep': '' });
  const running = project.startMortise('run', '--config-dir', 'etc');
  await running.printed('Not everything is running yet.\n  Server cannot start');
  project.write({ 'etc/servers.yaml': 'port: 80' });
  await running.printed('"servers"');
  project.write({ 'etc/server.yaml': 'port: 80' });
  await running.printed('started on 80');
  running.process.kill('SIGTERM');
  expect((await running.ended).code).toBe(0);
});

const TENANTS = {
  'shops.ts': `import { Component, Start } from 'mortise';
@Component({ factoryPid: 'tenant' }) export class Store { constructor(readonly config: { tenant: string }) {} }
@Component({ factoryPid: 'tenant' }) export class Shop {
  constructor(readonly config: { tenant: string }, readonly store: Store) {}
  @Start start() { console.log(this.config.tenant, this.store.config.tenant); }
}`,
  'config.json': { 'tenant~a': { tenant: 'a' }, 'tenant~b': { tenant: 'b' } },
};

test.concurrent('--same keeps tenants apart, and without it both run and check warn', async () => {
  const project = createProject(TENANTS);
  const run = (...words) => project.mortise('run', '-c', 'config.json', ...words);
  expect(await run('--same', 'tenant')).toEqual({ code: 0, stdout: 'a a\nb b\n', stderr: '' });
  expect((await run()).stderr).toContain('Shop/b has been given Store/a, which belongs to another tenant.');
  expect((await project.mortise('check', '--strict', '--same', 'tenant')).code).toBe(0);
  expect((await project.mortise('check')).stderr).toContain('MT2005');
});

test.concurrent('sleeping tenants are no reason to exit with an error, but one with no name is', async () => {
  const lazy = TENANTS['shops.ts'].replace(
    "'tenant' }) export class Store",
    "'tenant', lazy: { by: 'tenant' } }) export class Store",
  );
  const project = createProject({
    ...TENANTS,
    'shops.ts': lazy.replaceAll('tenant: string', 'tenant?: string'),
    'bad.json': { 'tenant~c': {} },
  });
  expect(await project.mortise('run', '-c', 'config.json', '--same', 'tenant')).toEqual({
    code: 0,
    stdout: '',
    stderr: '',
  });
  const { code, stderr } = await project.mortise('check', '-c', 'bad.json', '--same', 'tenant');
  expect([code, stderr]).toEqual([1, expect.stringContaining('"tenant" must be a string or a number')]);
});

test.concurrent('what is disabled, or waits only for that, does not fail the run; anything else that waits does', async () => {
  const project = createProject({
    'app.ts': `import { AdapterService, Component, type ComponentContext, ConfigurationDependency, Start } from 'mortise';
@Component export class Mailer {}
@AdapterService() export class Outbox { constructor(readonly mailer: Mailer) {} }
@Component export class News { constructor(readonly outbox: Outbox) {} }
@Component export class Digest {
  @ConfigurationDependency({ pid: 'digest' }) config!: { hour: number };
  constructor(readonly news: News) {}
}
@Component export class Operator {
  @Start start({ runtime }: ComponentContext) { setTimeout(() => runtime.disable('Mailer')); }
}`,
    'config.json': { digest: { hour: 8 } },
  });
  expect(await project.mortise('run', '--config', 'config.json')).toEqual({
    code: 0,
    stdout: '',
    stderr: 'warning: Still disabled, which the next start forgets: Mailer.\n',
  });
  expect(await project.mortise('run')).toMatchObject({ code: 1, stderr: expect.stringContaining('"digest"') });
});
