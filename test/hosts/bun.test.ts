// The real Bun, on a project that has the packed package installed.
import { execFile } from 'node:child_process';
import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { createPackedProject } from '../support/packed.js';
import { CHECKOUT, type Outcome, type Project } from '../support/project.js';
import { filesInManual, HOSTS, outputInManual } from './support.js';

/** The package `bun` finds its program in an install script, and none is run here. */
function findBun(): string {
  const platforms = join(realpathSync(join(CHECKOUT, HOSTS, 'node_modules/bun')), '../@oven');
  const programs = readdirSync(platforms).flatMap((name) =>
    ['bun', 'bun.exe'].map((file) => join(platforms, name, 'bin', file)),
  );
  return programs.filter((path) => existsSync(path)).sort((a, b) => a.length - b.length)[0];
}

const COMMAND = 'node_modules/mortise/bin/mortise.js';

const MAIN = `import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { Component, type ComponentContext, createRuntime, Start, Stop } from 'mortise';
import { RequestContext, serve } from 'mortise/http';

@Component({ factoryPid: 'shop', lazy: { by: 'tenant' } })
class Shop {
  constructor(readonly config: { tenant: string }) {}
  @Stop close() { console.log('closed'); }
}
@Component class Viewer extends RequestContext<string> {}

let arrived = () => {};
@Component class Server {
  url = '';
  constructor(readonly viewer: Viewer) {}
  @Start async listen(context: ComponentContext) {
    const server = createServer();
    const { handler } = serve(server, context, { tenant: (request) => request.url?.slice(1) });
    server.on('request', handler(Shop, (shop, _, response) => this.viewer.run('ann', async () => {
      arrived();
      await sleep(100);
      console.log('answers');
      response.end(shop.config.tenant + ' ' + this.viewer.get());
    })));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    this.url = 'http://127.0.0.1:' + (server.address() as AddressInfo).port;
  }
}

const runtime = createRuntime();
await runtime.add(Shop, Viewer, Server).ready();
await runtime.config.update('shop~acme', { tenant: 'acme' });
await runtime.config.update('shop~bad', { tenant: [] }).catch((error) => console.log(error.code));
const { url } = runtime.get(Server);
console.log((await fetch(url + '/birch')).status);
arrived = () => void runtime.stop();
const text = await (await fetch(url + '/acme')).text();
await runtime.stopped;
console.log(text);`;

const plugin = (name: string, loader?: string) => ({
  [`${name}/package.json`]: { name, version: '1.0.0', type: 'module', mortise: { activator: 'main.js', loader } },
  [`etc/${name}.yaml`]: 'size: 1',
  [`${name}/main.js`]: `import { component, service } from 'mortise';
    const part = component('${name}').useValue({}).withConfiguration('${name}').withService(service('app#Menu'), { field: 'menu' });
    export const start = ({ runtime }) => void runtime.add(part.onStart((self) => self.menu.add('${name}')));`,
});

let project: Project;

const bun = (...words: string[]): Promise<Outcome> =>
  new Promise((resolve) => {
    // With these, Bun fetches no package and sends no report of a crash.
    const env = { ...process.env, NO_COLOR: '1', DO_NOT_TRACK: '1' };
    const options = { cwd: project.dir, env, timeout: 30_000 };
    const child = execFile(findBun(), ['--no-install', ...words], options, (_, stdout, stderr) =>
      resolve({ code: child.exitCode, stdout, stderr }),
    );
  });

beforeAll(() => {
  project = createPackedProject(
    {
      'app/package.json': { name: 'app', type: 'module' },
      'app/main.ts': MAIN,
      'manual/package.json': { name: 'manual', type: 'module' },
      'manual/src/main.ts': filesInManual('toolchains.md', 'Bun')['src/main.ts'],
      'legacy/tsconfig.json': { compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: true } },
      'legacy/source.test.ts': `import { expect, test } from 'bun:test';
      import { component } from 'mortise';
      import { Component } from 'mortise/reflect';
      import { testComponent } from 'mortise/testing';
      class Clock {}
      @Component class Hello { constructor(readonly clock: Clock) {} }
      test('wired', async () => {
        await using tested = await testComponent(Hello, { components: [component('clock').useClass(Clock).provides(Clock)] });
        expect(tested.instance.clock).toBeInstanceOf(Clock);
      });`,
      ...plugin('plain'),
      ...plugin('native', 'node'),
      ...plugin('apart'),
      'host.js': `import { service } from 'mortise';
      import { createFramework } from 'mortise/framework';
      import { z } from 'zod';
      const framework = createFramework({ configDirectory: 'etc' });
      const Menu = service('app#Menu', { methods: { add: z.tuple([z.string()]) } });
      let added;
      framework.runtime.register(Menu, { add: async (label) => added(label) }, { 'service.exported': true });
      await framework.start();
      for (const name of ['plain', 'native', 'apart']) {
        const label = new Promise((resolve) => (added = resolve));
        await (await framework.install(name, { isolate: name === 'apart' })).start();
        console.log(await label);
      }
      await framework.runtime.settled();
      await framework.stop();`,
    },
    ['zod'],
  );
});

test("the manual's example, which Node builds", async () => {
  expect(await project.mortise('build', 'manual')).toMatchObject({ code: 0, stderr: '' });
  const stdout = outputInManual('toolchains.md', 'Bun');
  expect(await bun('manual/dist/main.js')).toEqual({ code: 0, stdout, stderr: '' });
});

test('built output runs, and a stop waits for the request in flight', async () => {
  expect(await bun(COMMAND, 'build', 'app')).toMatchObject({ code: 0, stderr: '' });
  const stdout = 'invalid-configuration\n404\nanswers\nclosed\nacme ann\n';
  expect(await bun('app/dist/main.js')).toEqual({ code: 0, stdout, stderr: '' });
});

test('the builder and mortise/reflect run from source, under bun test', async () => {
  const { code, stderr } = await bun('--cwd=legacy', 'test');
  expect(code, stderr).toBe(0);
  expect(stderr).toContain('1 pass');
});

test('the framework runs bundles with either loader, and in a process of their own', async () => {
  expect(await bun('host.js')).toEqual({ code: 0, stdout: 'plain\nnative\napart\n', stderr: '' });
});

test.for([
  [[COMMAND, 'run', 'app'], '"mortise run" needs Node'],
  [[COMMAND, 'dev', 'app'], '"mortise dev" needs Node'],
  [['--preload=mortise/register', 'app/main.ts'], 'mortise/register needs Node'],
  [['app/main.ts'], '@Component in class Shop was not compiled'],
] as const)('%j is refused, with the fix', async ([words, message]) => {
  const { code, stderr } = await bun(...words);
  expect([code, stderr]).toEqual([1, expect.stringContaining(message)]);
  expect(stderr).toMatch(/^Fix: .*"mortise build"/m);
});
