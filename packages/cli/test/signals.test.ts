// Real signals, a real npm, and a real terminal from util-linux's "script".
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { CHECKOUT, createProject } from '../../../test/support/project.js';

// It notes each step in a file, since its output may be closed. Its stop goes on until the file "go" is there.
const STEPS = `const fs = process.getBuiltinModule('node:fs');
const note = (step = '') => fs.appendFileSync('steps', step + '\\n');
const pause = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms));
function begin() {
  fs.writeFileSync('pid', String(process.pid));
  if (process.env.RELOADS) process.on('SIGHUP', () => note('reloaded'));
  process.on('SIGUSR2', () => setTimeout(() => note('alive'), 100));
  process.on('exit', (code) => fs.writeFileSync('code', String(code)));
  setInterval(() => {}, 1000);
  setTimeout(() => note('started'), 300);
}
async function end() {
  note('stopping');
  if (process.env.BLOCKS) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1500);
  await pause(700);
  note('waiting');
  do {
    process.stdout.write('.');
    process.stderr.write('.');
    await pause(20);
  } while (!fs.existsSync('go'));
  note('stopped');
}`;

const FILES = {
  'src/server.ts': `import { Component, Start, Stop } from 'mortise';
${STEPS}
@Component export class Server {
  @Start start() { begin(); }
  @Stop stop() { return end(); }
}`,
  'bundle/a/package.json': { name: 'a', version: '1.0.0', mortise: { activator: 'main.cjs' } },
  'bundle/a/main.cjs': `${STEPS}\nexports.start = begin;\nexports.stop = end;`,
  'host.js': `import { createFramework } from 'mortise/framework';
await createFramework({ shutdownHook: true, storage: 'other' }).start();
await createFramework({ shutdownHook: true, deploy: { directory: 'bundle' } }).start();`,
  steps: '',
};

const MORTISE = `node ${join(CHECKOUT, 'bin/mortise.js')}`;
const COMMANDS = {
  run: `${MORTISE} run src`,
  'run --watch': `${MORTISE} run src --watch`,
  launch: `${MORTISE} launch --no-prompt`,
  'a host with shutdownHook': 'node host.js',
};
const CLEAN = 'started\nstopping\nwaiting\nstopped\n';
const CTRL_C = '\x03';

async function started(line, { terminal = false, env = {}, files = {} } = {}) {
  const project = createProject({ ...FILES, ...files });
  const [program, ...words] = terminal ? ['script', '-qec', line, '/dev/null'] : ['bash', '-c', line];
  const child = spawn(program, words, {
    cwd: project.dir,
    detached: true,
    env: { ...process.env, SHELL: '/bin/bash', ...env },
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const ended = new Promise((resolve) => child.on('close', (code, signal) => resolve(code ?? signal)));
  const until = (read) => expect.poll(read, { timeout: 50_000 });
  const reached = (step) => until(() => project.read('steps')).toContain(step);
  onTestFinished(() => {
    child.kill('SIGKILL');
    try {
      process.kill(Number(project.read('pid')), 'SIGKILL');
    } catch {
      // It has ended.
    }
  });
  await reached('started');
  const finish = async () => {
    await reached('waiting');
    project.write({ go: '' });
    await reached('stopped');
    await ended;
    return project.read('steps');
  };
  return { project, child, ended, until, reached, finish, output: () => output };
}

describe.runIf(process.platform === 'linux')('signals', { timeout: 60_000 }, () => {
  describe.each(Object.entries(COMMANDS))('%s', (name, command) => {
    const isHost = name.includes('host');

    // bash replaces itself with the command, which so gets the signal from the terminal and from npm.
    test('one Ctrl-C under npm is one stop', async () => {
      const files = { 'package.json': { name: 'app', type: 'module', scripts: { start: command } } };
      const app = await started('npm start --silent --script-shell=bash', { terminal: true, files });
      app.child.stdin.write(CTRL_C);
      expect(await app.finish()).toBe(CLEAN);
    });

    test('a second Ctrl-C ends it at once', async () => {
      const app = await started(command, { terminal: true });
      app.child.stdin.write(CTRL_C);
      await app.reached('waiting');
      app.child.stdin.write(CTRL_C);
      expect([await app.ended, app.project.read('steps')]).toEqual([130, 'started\nstopping\nwaiting\n']);
    });

    test('a terminal that closes is a clean stop, although it can no longer be written to', async () => {
      const app = await started(command, { terminal: true });
      app.child.kill('SIGKILL');
      expect(await app.finish()).toBe(CLEAN);
      if (!isHost) await app.until(() => existsSync(app.project.path('code')) && app.project.read('code')).toBe('0');
    });

    test('under nohup, SIGHUP is ignored', async () => {
      const app = await started(`exec nohup ${command} >log 2>&1`);
      app.child.kill('SIGHUP');
      process.kill(Number(app.project.read('pid')), 'SIGUSR2');
      await app.reached('alive');
      app.child.kill('SIGTERM');
      expect(await app.finish()).toBe('started\nalive\nstopping\nwaiting\nstopped\n');
      expect(await app.ended).toBe(isHost ? 'SIGTERM' : 0);
    });
  });

  test.each(['launch', 'a host with shutdownHook'])(
    '%s: a repeat is no second signal, even if the stop blocks',
    async (name) => {
      const app = await started(COMMANDS[name], { env: { BLOCKS: '1' } });
      app.child.kill('SIGINT');
      await app.reached('stopping');
      app.child.kill('SIGINT');
      expect(await app.finish()).toBe(CLEAN);
    },
  );

  test('SIGHUP with no terminal is a stop, and never a second signal', async () => {
    const app = await started(COMMANDS.launch);
    app.child.kill('SIGHUP');
    await app.reached('waiting');
    app.child.kill('SIGHUP');
    expect([await app.finish(), await app.ended]).toEqual([CLEAN, 0]);
  });

  test('an application that listens for SIGHUP keeps it', async () => {
    const app = await started(COMMANDS.launch, { env: { RELOADS: '1' } });
    app.child.kill('SIGHUP');
    await app.reached('reloaded');
    app.child.kill('SIGUSR2');
    await app.reached('alive');
    expect(app.project.read('steps')).toBe('started\nreloaded\nalive\n');
  });

  test('at the prompt, Ctrl-C is the first signal', async () => {
    const app = await started(`${MORTISE} launch`, { terminal: true });
    await app.until(app.output).toContain('mortise> ');
    app.child.stdin.write(CTRL_C);
    await app.reached('waiting');
    app.child.stdin.write(CTRL_C);
    expect(await app.ended).toBe(130);
  });

  test('a terminal that closes at the prompt is a clean stop', async () => {
    const app = await started(`${MORTISE} launch`, { terminal: true });
    await app.until(app.output).toContain('mortise> ');
    app.child.kill('SIGKILL');
    expect(await app.finish()).toBe(CLEAN);
    await app.until(() => existsSync(app.project.path('code')) && app.project.read('code')).toBe('0');
  });

  test('where kill() runs no listener, as on Windows, --watch still stops the components', async () => {
    const files = {
      'windows.cjs': `if (process.argv.includes('--watch')) {
  Object.defineProperty(process, 'platform', { value: 'win32' });
  const { prototype } = require('node:child_process').ChildProcess;
  const { kill } = prototype;
  prototype.kill = function () { return kill.call(this, 'SIGKILL'); };
}`,
      go: '',
    };
    const app = await started(COMMANDS['run --watch'], { files, env: { NODE_OPTIONS: '--require ./windows.cjs' } });
    app.project.write({ 'src/server.ts': `${FILES['src/server.ts']}\n// changed` });
    await app.reached(`${CLEAN}started\n`);
    app.child.kill('SIGTERM');
    expect([await app.ended, app.project.read('steps')]).toEqual([0, CLEAN + CLEAN]);
  });
});
