// Updates a bundle of 1 MB of code 200 times, and prints by how many bytes the heap has grown.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { createFramework } from 'mortise/framework';

const [folder, update] = process.argv.slice(2);
const manifest = { name: 'large', version: '1.0.0', mortise: { activator: 'main.js', update } };
writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest));
const modules = [{ output: 'main.js', exports: ['part'] }];
writeFileSync(join(folder, 'mortise.manifest.json'), JSON.stringify({ version: 1, modules }));

/** Other code each time, so that the engine cannot share it. It leaves all that it can to the framework to undo. */
const write = (edition) =>
  writeFileSync(
    join(folder, 'main.js'),
    `const text = '${String(edition).padEnd(1_000_000, '.')}';
    class Part { read() { return text; } }
    exports.part = require('mortise').component('part').useClass(Part).provides(Part);
    exports.start = ({ runtime, framework }) => {
      framework.subscribe(() => text);
      runtime.add(require('mortise').component('edition ${edition}').useValue({ read: () => text }).provides({ id: 'Text' }));
    };`,
  );

async function heap() {
  for (let round = 0; round < 3; round++) await setImmediate().then(() => globalThis.gc());
  return process.memoryUsage().heapUsed;
}

const framework = createFramework();
await framework.start();
write(0);
const bundle = await framework.install(folder);
await bundle.start();
const before = await heap();
for (let edition = 1; edition <= 200; edition++) {
  write(edition);
  await bundle.update();
}
const growth = (await heap()) - before;
console.log(JSON.stringify({ growth, running: framework.runtime.inspect().instances.map(({ name }) => name) }));
await framework.stop();
