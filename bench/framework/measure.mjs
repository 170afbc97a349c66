// One measurement of run.mjs, in a process of its own.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createFramework } from 'mortise/framework';

const running = ({ runtime }) =>
  runtime.inspect().instances.flatMap(({ name, state }) => (state === 'active' ? name : []));

async function heap() {
  for (let round = 0; round < 3; round++) {
    await sleep(10);
    globalThis.gc();
  }
  return process.memoryUsage().heapUsed / 1e6;
}

async function updates(folder) {
  const path = join(folder, 'bundle.cjs');
  const text = readFileSync(path, 'utf8');
  const framework = createFramework();
  await framework.start();
  const bundle = await framework.install(folder);
  await bundle.start();
  const before = await heap();
  let time = 0;
  for (let edition = 1; edition <= 200; edition++) {
    // Other code each time, so that the engine cannot share it.
    writeFileSync(path, text.replaceAll('EDITION', `edition${edition}`));
    time -= performance.now();
    await bundle.update();
    time += performance.now();
  }
  const growth = (await heap()) - before;
  assert.deepEqual(running(framework), ['edition200']);
  await framework.stop();
  return { code: text.lastIndexOf('//# sourceMappingURL') / 1e6, growth, each: time / 200 };
}

/** Without the start of Node and the imports, which would flatter the ratio. */
async function launch(count, storage) {
  const began = performance.now();
  const framework = createFramework({ storage, deploy: { directory: count } });
  await framework.start();
  const time = performance.now() - began;
  assert.equal(running(framework).length, Number(count));
  await framework.stop();
  return time;
}

const [name, ...words] = process.argv.slice(2);
console.log(JSON.stringify(await { updates, launch }[name](...words)));
