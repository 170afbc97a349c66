// What it costs the process that a framework follows whose work is running: node bench/containment.mjs
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { component, service } from 'mortise';
import { createFramework } from 'mortise/framework';

const ROUNDS = 15;
const TIMEOUTS = 'for (let i = 0; i < count; i++) clearTimeout(setTimeout(() => {}, 1000));';

/** Nanoseconds for each of `count`, in the best round. */
async function best(count, work) {
  let least = Infinity;
  for (let round = 0; round < ROUNDS; round++) {
    const from = performance.now();
    await work(count);
    least = Math.min(least, performance.now() - from);
  }
  return Math.round((least * 1e6) / count);
}

const framework = createFramework();
await framework.start();
const Switch = service('bench#Switch');
const user = component('user').withService(Switch);
framework.runtime.add(user.onStart(() => {}).onStop(() => {}));

const measure = async () => ({
  await: await best(50_000, async (count) => {
    for (let i = 0; i < count; i++) await null;
  }),
  "the host's timeout": await best(10_000, new Function('count', TIMEOUTS)),
  'start and stop': await best(2000, (count) => {
    for (let i = 0; i < count; i++) void framework.runtime.register(Switch, {}).unregister();
  }),
});

await measure();
const without = await measure();
const folder = mkdtempSync(join(tmpdir(), 'mortise-bench-'));
const manifest = { name: 'timers', version: '1.0.0', mortise: { activator: 'main.js' } };
writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest));
writeFileSync(join(folder, 'main.js'), `exports.start = () => globalThis.inBundle((count) => { ${TIMEOUTS} });`);
let own;
globalThis.inBundle = async (work) => {
  own = await best(500, work);
};
await (await framework.install(folder)).start();
console.log(`Node ${process.versions.node}, nanoseconds`);
console.table({ 'no bundle': without, 'a bundle': { ...(await measure()), "the bundle's timeout": own } });
await framework.stop();
rmSync(folder, { recursive: true });
