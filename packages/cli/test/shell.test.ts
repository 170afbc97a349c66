import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { CHECKOUT, createProject } from '../../../test/support/project.js';

const FILES = {
  'bundle/noisy/package.json': { name: 'noisy', version: '1.0.0', mortise: { activator: 'main.cjs' } },
  'bundle/noisy/main.cjs': `const { ShellCommand } = require('mortise/framework');
exports.start = ({ runtime }) => {
  console.log('noisy is up');
  runtime.register(ShellCommand, { name: 'status', summary: '', run([code], session) { session.print('é'); return Number(code); } });
  runtime.register(ShellCommand, { name: 'wait', summary: '', run(_, session) {
    session.signal.addEventListener('abort', () => console.log('given up'));
    session.print('waiting');
    return new Promise(() => {});
  } });
};
exports.stop = () => console.log('noisy is down');`,
  'etc/web.cfg': 'port = 80',
};

async function launched(project, ...words) {
  const running = project.startMortise('launch', ...words);
  await running.printed('noisy is up');
  return running;
}

async function piped(project, command, input) {
  const child = spawn(process.execPath, [join(CHECKOUT, 'bin/mortise.js'), command], {
    cwd: project.dir,
    stdio: ['pipe', 'pipe', 'ignore'],
  });
  child.stdin.end(input);
  const [stdout, [code]] = await Promise.all([text(child.stdout), once(child, 'close')]);
  return { code, stdout };
}

test.concurrent("launch --run prints only the command's output, and exits with its status", async () => {
  const project = createProject(FILES);
  const first = await project.mortise('launch', '--run', 'config set web host=h; config get web');
  expect([first.code, JSON.parse(first.stdout)]).toEqual([0, { port: '80', host: 'h' }]);
  expect(first.stderr).toMatch(/noisy is up.*noisy is down/s);
  expect(await project.mortise('launch', '--run', 'status 9; lb')).toMatchObject({ code: 9, stdout: 'é\n' });
  expect(await piped(project, 'launch', 'nope\nstatus 0\nexit\n')).toEqual({
    code: 0,
    stdout: 'noisy is up\né\nnoisy is down\n',
  });
});

test.concurrent('shell attaches through a socket for the owner alone, from any folder', async () => {
  const project = createProject({
    ...FILES,
    'conf/config.properties': 'org.osgi.framework.storage=state',
  });
  const running = await launched(project);
  expect(['state/shell', 'state/shell/socket'].map((path) => statSync(project.path(path)).mode & 0o777)).toEqual([
    0o700, 0o600,
  ]);
  expect(await project.mortise('shell', '--run', 'status 3')).toEqual({ code: 3, stdout: 'é\n', stderr: '' });
  expect(await piped(project, 'shell', 'status 0\nstatus 4\nstatus 0\n')).toEqual({ code: 4, stdout: 'é\né\n' });

  const elsewhere = createProject({ 'extra/package.json': { name: 'extra', version: '1.0.0', mortise: {} } });
  expect((await elsewhere.mortise('shell', project.path('state'), '--run', 'install extra')).stdout).toBe(
    'Bundle ID: 2\n',
  );

  const waiting = project.startMortise('shell', '--run', 'wait');
  await waiting.printed('waiting');
  waiting.process.kill('SIGINT');
  await running.printed('given up');

  expect(await project.mortise('shell', '--run', 'stop 0')).toEqual({ code: 0, stdout: '', stderr: '' });
  expect((await running.ended).code).toBe(0);
  expect(existsSync(project.path('state/shell/socket'))).toBe(false);
});

test.concurrent('a storage path may be too long for a socket, and a dead socket is replaced', async () => {
  const project = createProject(FILES);
  const storage = `${'long'.repeat(40)}/state`;
  const killed = await launched(project, storage);
  expect((await project.mortise('shell', storage, '--run', 'config set kept a=1')).code).toBe(0);
  killed.process.kill('SIGKILL');
  await killed.ended;
  expect(await project.mortise('shell', storage, '--run', 'lb')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('No framework with a shell is running'),
  });
  const running = await launched(project, storage);
  expect((await project.mortise('shell', storage, '--run', 'config list; stop 0')).stdout).toBe('kept\nweb\n');
  expect((await running.ended).code).toBe(0);
});

test.concurrent('run --config-dir applies files live, until a signal', async () => {
  const project = createProject({
    'shop.ts': `import { Component, ConfigurationDependency } from 'mortise';
@Component({ factoryPid: 'shop' }) export class Shop {
  @ConfigurationDependency show(values: { port: number }) { console.log('port', values.port + 1); }
}`,
    'etc/shop-north.cfg': 'port = 80',
  });
  const running = project.startMortise('run', '--config-dir', 'etc');
  await running.printed('port 81');
  project.write({ 'etc/shop-north.cfg': '\nport = many' });
  await running.printed('shop-north.cfg:2: Configuration "shop~north" was refused');
  project.write({ 'etc/shop-north.cfg': 'port = 90' });
  await running.printed('port 91');
  running.process.kill('SIGTERM');
  expect(await running.ended).toMatchObject({ code: 0, stdout: 'port 81\nport 91\n' });
});

test.concurrent('a name with control characters steers no terminal, and forges no line', async () => {
  const project = createProject({
    'tenants/package.json': { name: 'tenants', version: '1.0.0', mortise: { activator: 'main.cjs' } },
    'tenants/main.cjs': String.raw`exports.start = async ({ runtime }) => {
  const fail = (_, context) => { throw new Error('no database for ' + context.name); };
  runtime.add(require('mortise').factoryComponent('t', 't').onStart(fail));
  await runtime.config.update('t~a\x1b[31m\nFORGED', { note: '\u009b' });
};`,
  });
  const commands = 'start ./tenants; config list; dm; dm wtf; why; log';
  const { stdout, stderr } = await project.mortise('launch', '--run', commands);
  for (const text of [stdout, stderr]) {
    expect(text).toContain(String.raw`t/a\x1b[31m\x0aFORGED failed in start`);
    expect(text.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
    expect(text).not.toMatch(/^FORGED/m);
  }
});
