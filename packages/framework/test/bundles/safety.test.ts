// Nobody here stops or uninstalls a bundle, so no call may pass a guard and no data may go.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, rmSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { guardOn, Stage, withComponents } from './support.js';

const HOST = fileURLToPath(new URL('safety-host.mjs', import.meta.url));
const NAMES = ['shop', 'vault-auth'];
/** Long enough for two looks at the deploy folder. */
const NOTICED = 700;

const name = fc.constantFrom(...NAMES);
const level = fc.integer({ min: 1, max: 4 });
const change = fc.oneof(
  fc.constant('relaunch'),
  name.map((bundle) => `update ${bundle}`),
  name.map((bundle) => `refresh ${bundle}`),
  fc.tuple(name, level).map((words) => `move ${words.join(' ')}`),
  level.map((to) => `level ${to}`),
);
const step = fc.record({
  file: fc.constantFrom('as it is', 'new', 'gone', 'gone', 'torn', 'throws', 'no components'),
  bundle: name,
  waits: fc.constantFrom(false, false, false, true),
  change,
  killAfter: fc.option(fc.nat(30), { freq: 2 }),
});
const runs = fc.sample(fc.array(step, { minLength: 12, maxLength: 12 }), { seed: 2026, numRuns: 2 });

function deploy(stage, bundle, file, version) {
  if (file === 'as it is') return;
  rmSync(stage.path(`deploy/${bundle}`), { recursive: true, force: true });
  if (file === 'gone') return;
  const code =
    bundle === 'shop' ? 'exports.all = [];' : `exports.all = [${guardOn('HostVault')}, ${guardOn('ShopVault')}];`;
  const publish = "context.runtime.register({ id: 'test#ShopVault' }, probe.bare('test#ShopVault'));";
  stage.bundle(`deploy/${bundle}`, {
    version,
    json: { mortise: { activator: 'activator.js', update: /[369]$/.test(version) ? 'restart' : 'overlap' } },
    start: `await context.dataDirectory(); ${bundle === 'shop' ? publish : ''}`,
    files: file === 'no components' ? {} : withComponents(file === 'throws' ? "throw new Error('boom');" : code),
  });
  if (file === 'torn') stage.write(`deploy/${bundle}/package.json`, '{ "name":');
}

function startHost(stage, heard) {
  const child = spawn(process.execPath, [HOST, stage.dir], { stdio: ['pipe', 'pipe', 'inherit'] });
  onTestFinished(() => void child.kill('SIGKILL'));
  const closed = once(child, 'close');
  let done = () => {};
  createInterface(child.stdout).on('line', (line) => (line === 'done' ? done() : heard.add(line)));
  return {
    send(line) {
      child.stdin.write(`${line}\n`);
      return Promise.race([new Promise((resolve) => (done = resolve)), closed]);
    },
    end(how) {
      if (how === 'kill') child.kill('SIGKILL');
      else child.stdin.end();
      return closed;
    },
  };
}

test.each(runs.map((steps) => ({ steps })))(
  'random run %# passes no guard and loses no data',
  { timeout: 120_000 },
  async ({ steps }) => {
    const stage = new Stage();
    const heard = new Set();
    for (const bundle of NAMES) deploy(stage, bundle, 'new', '1.0.0');
    let host = startHost(stage, heard);
    await host.send('launch first');
    for (const id of [1, 2]) stage.write(`storage/bundles/${id}/data/orders`, 'precious');

    for (const [i, { file, bundle, waits, change, killAfter }] of steps.entries()) {
      deploy(stage, bundle, file, `1.0.${i + 1}`);
      if (waits) await sleep(NOTICED);
      const sent = host.send(change);
      await (killAfter === null ? sent : sleep(killAfter));
      if (killAfter === null) continue;
      await host.end('kill');
      host = startHost(stage, heard);
      await host.send('launch');
    }

    // Once the files are whole again, all is as it was.
    await host.end();
    for (const bundle of NAMES) deploy(stage, bundle, 'new', '2.0.0');
    host = startHost(stage, heard);
    for (const line of ['launch', 'level 4', 'read']) await host.send(line);
    await host.end();
    const files = readdirSync(stage.path('storage/bundles'), { recursive: true, encoding: 'utf8' });
    expect.soft([...heard]).toEqual(['read denied,denied']);
    expect.soft(files.filter((path) => path.endsWith('orders')).sort()).toEqual(['1/data/orders', '2/data/orders']);
  },
);
