// Wherever the command prints what was thrown, or a configuration, it leaves out the secrets.
import { expect, test } from 'vitest';
import { createPackedProject, shipped } from '../../../test/support/packed.js';

// Printing escapes, indents and splits such a text.
const DSN = 'hunter2 "s3\\cret\'\r\n    at hunter3';
const component = (
  body: string,
  stop = '',
) => `import { Component, ConfigurationDependency, Start, Stop } from 'mortise';
  interface Config { host?: string; /** @secret */ dsn: string }
  @Component export class Db {
    @ConfigurationDependency({ pid: 'db' }) config!: Config;
    @Start start() { const { dsn } = this.config; ${body} }
    @Stop async stop() { const { dsn } = this.config; ${stop} }
  }`;
const LOST = `setTimeout(() => Promise.reject(new Error('lost ' + dsn)));`;
const projectWith = (source: string, dsn = DSN) =>
  createPackedProject({ 'src/db.ts': source, 'config.json': { db: { dsn } }, 'etc/db.json': { dsn } });

function expectMasked({ stdout, stderr }: { stdout: string; stderr: string }, ...texts: string[]): void {
  for (const text of texts) expect(stdout + stderr).toContain(text);
  expect(stdout + stderr).not.toContain('hunter');
}

test('run masks an uncaught error, its causes, and one that comes during the stop', async () => {
  const start = `setTimeout(() => { throw new AggregateError([new TypeError('bad ' + dsn), 'text ' + dsn, { dsn }], 'lost ' + dsn, { cause: new Error('why ' + dsn) }); });`;
  const stop = `setTimeout(() => { throw new Error('late ' + dsn); }); await new Promise((done) => setTimeout(done, 50));`;
  const outcome = await projectWith(component(start, stop)).mortise('run', '-c', 'config.json', '--stack-trace');
  expect(outcome.code).toBe(1);
  expectMasked(
    outcome,
    'lost [secret]',
    'why [secret]',
    'TypeError: bad [secret]',
    'text [secret]',
    '{"dsn":"[secret]"}',
    'late [secret]',
    'db.ts:5',
  );
});

test('what the runtime has masked is not masked again', async () => {
  const project = projectWith(component(`throw new Error('lost ' + dsn);`), 'secret');
  expect((await project.mortise('run', '-c', 'config.json')).stderr).toContain(
    'error: Db failed in start: lost [secret]\n',
  );
});

test('run masks what a program throws, after its own runtime has gone', async () => {
  const project = createPackedProject({
    'main.ts': `import { createRuntime } from 'mortise';
      async function main() {
        await using runtime = createRuntime();
        await runtime.config.update('db', { '.dsn': ${JSON.stringify(DSN)} });
        throw new Error('lost ' + Object.values(runtime.config.get('db')!));
      }
      await main();`,
  });
  expectMasked(await project.mortise('run', 'main.ts'), 'error: lost [secret]');
});

test('dev masks an uncaught rejection', async () => {
  const running = projectWith(component(LOST)).startMortise('dev', '-c', 'config.json');
  await running.printed('Ended with');
  running.process.kill();
  expectMasked(await running.ended, 'error: lost [secret]');
});

test('a standalone folder masks an uncaught rejection', async () => {
  const project = projectWith(component(LOST));
  expect(await project.mortise('build', '--standalone')).toMatchObject({ code: 0 });
  const server = shipped(project, 'standalone');
  expectMasked(await server.node('standalone/main.js', '-c', project.path('config.json')), 'error: lost [secret]');
});

async function withBundle(source: string) {
  const project = projectWith(source);
  project.write({ 'package.json': { name: 'db', version: '1.0.0', type: 'module' } });
  expect(await project.mortise('build', '--bundle')).toMatchObject({ code: 0 });
  return project;
}

test("launch masks a bundle's uncaught rejection", async () => {
  const project = await withBundle(component(LOST));
  expectMasked(await project.mortise('launch', '--bundle-dir', 'dist', '--no-prompt'), 'error: lost [secret]');
});

test("the shell masks a stopped bundle's secrets, also in a launch in which it has never run", async () => {
  const factory = `@Component({ factoryPid: 'pool' }) export class Pool { constructor(readonly config: Config) {} }`;
  const project = await withBundle(component('') + factory);
  const look = 'config get db; config sources db; config get pool~a; config sources pool~a';
  for (const line of [`start dist/db.tgz; stop db; config set pool~a dsn=hunter4 host=h; ${look}`, look]) {
    const outcome = await project.mortise('launch', '--run', line);
    expect(outcome.code, outcome.stderr).toBe(0);
    expectMasked(outcome, '"dsn": "[secret]"', '"host": "h"');
  }
});

test('the shell masks what a command throws', async () => {
  const project = createPackedProject({
    'etc/db.json': { '.dsn': DSN },
    'bundle/ping/package.json': { name: 'ping', version: '1.0.0', mortise: { activator: 'main.cjs' } },
    'bundle/ping/main.cjs': `exports.start = ({ runtime }) => void runtime.register(require('mortise/framework').ShellCommand, {
      name: 'ping', summary: '', run() { throw new Error('lost ' + runtime.config.get('db')['.dsn']); } });`,
  });
  expectMasked(await project.mortise('launch', '--run', 'ping'), 'error: lost [secret]');
});
