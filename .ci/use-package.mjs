// Run in an empty folder whose parent has installed Mortise. Each use must work, with nothing on standard error.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';

const MORTISE = resolve('../node_modules/mortise/bin/mortise.js');
const readme = readFileSync(new URL('../README.md', import.meta.url), 'utf8');
const [, sample, sampleOutput] = /```ts\n(.+?)```\n```text output\n(.+?)```/s.exec(readme);

const FILES = {
  'readme/package.json': '{}',
  'readme/main.ts': sample,
  'mixed/package.json': '{ "type": "module" }',
  'mixed/main.ts': `import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { one, two } from './one.cjs';
import legacy from './legacy.cjs';
console.log(one, two, legacy, import.meta.main);
await once(new Worker(new URL('./worker.cts', import.meta.url)), 'exit');`,
  'mixed/one.cts': "export const one = 1;\nexport * from './two.cjs';",
  'mixed/two.cts': 'export const two = 2;',
  'mixed/worker.cts': "import { service } from 'mortise';\nconsole.log(typeof service, require.main === module);",
  // Hooks can cost a CommonJS module its real require().
  'mixed/legacy.cjs': "module.exports = typeof require.cache + require('./two.cts').two;",
  'mixed/legacy.d.cts': 'declare const legacy: string;\nexport = legacy;',
  'plugin/package.json': '{ "name": "plugin", "version": "1.0.0", "type": "module" }',
  'plugin/plugin.ts': `import { Component, Start, Stop } from 'mortise';
@Component export class Plugin {
  timer?: ReturnType<typeof setInterval>;
  @Start start() { this.timer = setInterval(() => {}, 1000); console.log('up'); }
  @Stop stop() { clearInterval(this.timer); console.log('down'); }
}`,
};
for (const [path, text] of Object.entries(FILES)) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** With `until`, the process gets SIGINT once it has printed that and `meanwhile` is done. */
async function use(words, expected, { cwd, until, meanwhile } = {}) {
  const child = spawn(process.execPath, words, { cwd, stdio: ['ignore', 'pipe', 'pipe'], timeout: 100_000 });
  const output = { stdout: '', stderr: '' };
  const closed = once(child, 'close');
  const printed = new Promise((resolve) => {
    for (const name of ['stdout', 'stderr'])
      child[name].on('data', (text) => {
        output[name] += text;
        if (until?.test(output.stdout)) resolve();
      });
  });
  try {
    await Promise.race([closed, printed.then(() => meanwhile?.(output.stdout)).then(() => child.kill('SIGINT'))]);
    const [code] = await closed;
    // On a busy machine a launch can take two seconds, and then reports its progress.
    const stderr = output.stderr.replace(/^Starting: \d+ of \d+ bundles active.*\n/gm, '');
    assert.deepEqual({ code, stderr }, { code: 0, stderr: '' });
    assert[typeof expected === 'string' ? 'equal' : 'match'](output.stdout, expected);
  } catch (error) {
    console.error(`Node ${process.version}: node ${words.join(' ')}\n${error.message}\n${output.stdout}`);
    process.exitCode = 1;
    child.kill('SIGKILL');
  }
}

async function readConsole(stdout) {
  const url = new URL(/^Console: (.+)/m.exec(stdout)[1]);
  const { instances } = await (await fetch(new URL(`api/state${url.search}`, url))).json();
  assert.ok(instances.some(({ name }) => name === 'Plugin'));
}

const mixedOutput = `1 2 object2 ${import.meta.main}\nfunction true\n`;
await use([MORTISE, 'run', 'readme/main.ts'], sampleOutput);
await use([MORTISE, 'run', 'mixed/main.ts'], mixedOutput);
await use([MORTISE, 'run', 'plugin', '--watch'], 'up\ndown\n', { until: /up\n/ });
await use([MORTISE, 'build', 'plugin', '--bundle', '--out-dir', 'bundle'], /plugin\.tgz/);
await use([MORTISE, 'launch', '--console', '0'], /^Console: .+\nup\ndown\n$/, {
  until: /up\n/,
  meanwhile: readConsole,
});
await use([MORTISE, 'launch', '--isolate', 'apart'], 'up\ndown\n', { until: /up\n/ });
await use([MORTISE, 'init', 'new'], /npm test/);
await use([MORTISE, 'check', 'src', '--config', 'config.json'], /found no mistakes/, { cwd: 'new' });
// This goes through mortise/register.
await use(['scripts/run-tests.mjs'], /pass 1\n.*fail 0\n/, { cwd: 'new' });
if (!process.exitCode) console.log(`works on Node ${process.version}`);
