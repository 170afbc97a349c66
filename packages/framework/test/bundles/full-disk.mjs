// Runs where ./disk is tiny, or files are limited in size, and prints what became of each change.
import { writeFile } from 'node:fs/promises';
import { createFramework } from 'mortise/framework';

const isFilled = process.argv[2] === 'fill';
const sharedPackages = [{ name: 'probe', version: '1.0.0', module: { log: [] } }];
const framework = createFramework({ storage: 'disk/storage', sharedPackages });
const outcome = (change) =>
  change.then(
    () => 'done',
    ({ message }) => message,
  );
const state = () => ({
  bundles: framework.bundles().flatMap(({ id, name, version, state }) => (id ? `${name} ${version} ${state}` : [])),
  db: framework.runtime.config.get('db'),
});

await framework.start();
const bundle = await framework.install('a');
await bundle.start();
await framework.runtime.config.update('db', { url: 'kept' });
if (isFilled) await outcome(writeFile('disk/filler', Buffer.alloc(2 ** 20)));

const report = {
  install: await outcome(framework.install('b')),
  update: await outcome(bundle.update('a@2')),
  configure: await outcome(framework.runtime.config.update('db', { url: 'x'.repeat(100_000) })),
  stop: isFilled ? await outcome(bundle.stop()) : undefined,
  running: state(),
};
await framework.stop();
await framework.start();
report.reopened = state();
report.uninstall = await outcome(framework.bundle('a').uninstall());
await framework.stop();
console.log(JSON.stringify(report));
