import { expect, test } from 'vitest';
import { createProject } from '../../../test/support/project.js';

const project = createProject({
  'main.ts': `import { Component, ConfigurationDependency, component, configuration } from 'mortise';
interface Settings {
  /** @maximum 65535 */
  port: number;
  /** @secret */
  token?: string;
}
@Component export class Server { @ConfigurationDependency({ pid: 'server' }) settings!: Settings }
@Component({ factoryPid: 'tenant' }) export class Tenant { constructor(config: { name: string }) {} }
export const mail = component('mail').withConfiguration(configuration<{ host: string }>('mail'));`,
  'bad.json': `{
  "server": { "port": 70000, "token": "hunter2" },
  "tenant~a": { "name": "a" }, "tenant~b": {},
  "tenants~c": { "name": "c" },
  "tenant": { "name": "d" },
  "unheard-of": {}
}`,
  'key.json': { server: { port: 80, tokne: 'hunter2' }, mail: { host: 'a' } },
  'typo.json': { server: { port: '8080' }, mail: { host: 'a' }, sever: {} },
});

test('--config: refused values, pids that nothing reads, and a missing one, with no value shown', async () => {
  const { code, stdout, stderr } = await project.mortise('check', '--config', 'bad.json');
  expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
  expect(stderr).not.toContain('hunter2');
  await expect(stderr).toMatchFileSnapshot('golden/check/configuration.txt');
});

test('--json is all that is printed, and warnings fail only with --strict', async () => {
  const [lax, strict] = await Promise.all([
    project.mortise('check', '-c', 'typo.json', '--json'),
    project.mortise('check', '-c', 'typo.json', '--strict'),
  ]);
  expect([lax.code, lax.stderr, strict.code]).toEqual([0, '', 1]);
  expect(JSON.parse(lax.stdout)).toMatchObject({
    components: 3,
    errors: 0,
    warnings: 1,
    diagnostics: [
      {
        code: 'MT2009',
        severity: 'warning',
        fix: 'Did you mean "server"?',
        location: { file: 'typo.json', line: 8, column: 3 },
      },
    ],
  });
});

test('a mistyped key is a warning, which shows no value', async () => {
  const { code, stderr } = await project.mortise('check', '-c', 'key.json', '--strict');
  expect(code).toBe(1);
  expect(stderr).toContain(
    'warning MT2009: Server does not read "tokne" in configuration "server". If it means "token"',
  );
  expect(stderr).not.toContain('hunter2');
});

test("so is a copy of a lazy tenant's configuration", async () => {
  const lazy = createProject({
    'main.ts': `import { Component } from 'mortise';
@Component({ factoryPid: 'db', lazy: { by: 'tenant' } }) export class Db { constructor(config: { tenant: string }) {} }`,
    'config.json': { 'db~acme': { tenant: 'acme' }, 'db~birch': { tenant: 'acme' } },
  });
  const { stdout } = await lazy.mortise('check', '-c', 'config.json', '--json');
  expect(JSON.parse(stdout).diagnostics).toMatchObject([
    {
      code: 'MT2009',
      message: 'db~birch is not used, since it has the tenant of db~acme and looks like a copy of it.',
      fix: expect.stringMatching(/^Change its "tenant"/),
    },
  ]);
});

test('mortise run warns of a pid that nothing reads, and goes on', async () => {
  expect(await project.mortise('run', '-c', 'typo.json')).toEqual({
    code: 0,
    stdout: '',
    stderr: 'warning: typo.json:8:3: Nothing reads the configuration "sever". Did you mean "server"?\n',
  });
});

test('graph writes the format that the name of the file tells, and refuses one that it does not know', async () => {
  expect(await project.mortise('graph', '-o', 'out/wiring.dot')).toEqual({
    code: 0,
    stdout: 'Wrote out/wiring.dot\n',
    stderr: '',
  });
  expect(project.read('out/wiring.dot')).toMatch(/^digraph wiring \{.*tenant~\*/s);
  for (const words of [
    ['-o', 'main.ts'],
    ['-f', 'png'],
  ]) {
    expect(await project.mortise('graph', ...words)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('mermaid, dot, json, svg'),
    });
  }
});

test.each(['check', 'graph'])('%s has --help, and fails on a path that does not exist', async (command) => {
  expect((await project.mortise(command, '--help')).stdout).toContain(`Usage: mortise ${command}`);
  expect(await project.mortise(command, 'nowhere')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('MT1401'),
  });
});

test('--config-dir checks files of each syntax, under the pids that they would have', async () => {
  project.write({
    'etc/server.yaml': 'port: 70000\ntoken: hunter2',
    'etc/mail.json': { host: 'a' },
    'etc/tenant-a.cfg': 'name = a',
  });
  const refused = await project.mortise('check', '--config-dir', 'etc');
  expect(refused).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^etc.server\.yaml.*"port".*1 error and 0 w/s),
  });
  expect(refused.stderr).not.toContain('hunter2');
  project.write({ 'etc/server.yaml': 'port: 80' });
  expect(await project.mortise('check', '--config-dir', 'etc', '--strict')).toMatchObject({ code: 0, stderr: '' });
});

test("a library's generic type can be a service, and is marked by the name that it is imported by", async () => {
  const app = createProject({
    'node_modules/web/package.json': { name: 'web', version: '1.0.0', types: 'index.d.ts' },
    'node_modules/web/index.d.ts': `declare namespace web {
      class Request {}
      interface App<Incoming = typeof Request> { use(type: Incoming): void }
    }
    export = web;`,
    'main.ts': `import { Component, service } from 'mortise';
      import type { App } from 'web';
      @Component export class Routes { constructor(app: App) {} }
      console.log(service<App>().id);`,
  });
  expect((await app.mortise('run', 'main.ts')).stdout).toBe('web#web.App<typeof web#web.Request>\n');
  expect((await app.mortise('check')).stderr).toContain('"providedAtRuntime": ["web#web.App"]');
  for (const name of ['web#web.App', 'web#App', 'App']) {
    app.write({ 'package.json': { name: 'app', type: 'module', mortise: { providedAtRuntime: [name] } } });
    expect(await app.mortise('check'), name).toMatchObject({ code: 0 });
  }
});

test('the ways in which a configuration is mistaken for a service are each set right', async () => {
  const said = async (code) =>
    (
      await createProject({
        'main.ts': `import { Component, Inject } from 'mortise';\ninterface HttpConfig { port: number }\n${code}`,
      }).mortise('check')
    ).stderr;
  expect(await said('@Component export class A { constructor(config: HttpConfig) {} }')).toContain(
    '@ConfigurationDependency',
  );
  expect(await said("@Component({ pid: 'http' }) export class A {}")).toContain('@ConfigurationDependency({ pid })');
  expect(await said('@Component export class A { @Inject config!: HttpConfig }')).toContain('@ServiceDependency');
});
