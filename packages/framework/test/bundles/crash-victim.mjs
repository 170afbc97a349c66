// Opens a storage, prints what it holds, and then makes changes until it is killed. Before each it prints the state that
// the change will give; the next such line is the acknowledgement.
import { once } from 'node:events';
import { writeSync } from 'node:fs';
import { join } from 'node:path';
import { createFramework } from 'mortise/framework';

const [folder, seed] = process.argv.slice(2);
const say = (value) => writeSync(1, `${JSON.stringify(value)}\n`);
let random = Number(seed);
const pick = (choices) => {
  random = (random * 48271) % 2147483647;
  return choices[random % choices.length];
};

// It is started ahead, and waits for its turn.
await once(process.stdin, 'data');
const errors = [];
const framework = createFramework({
  storage: join(folder, 'storage'),
  sharedPackages: [{ name: 'probe', version: '1.0.0', module: { log: [] } }],
  logger: { warn: (message) => errors.push(message), error: ({ message }) => errors.push(message) },
});
await framework.start();

const { config } = framework.runtime;
const state = Object.fromEntries(config.list().map((pid) => [pid, config.get(pid)]));
for (const bundle of framework.bundles().slice(1)) {
  const { name, version, startLevel } = bundle;
  if ((await bundle.resource('payload').text()) !== version.repeat(10_000)) errors.push(`${name} is torn`);
  state[name] = { version, startLevel, active: bundle.state === 'active' };
}
say({ state, errors });

function nextChange() {
  const key = pick(['a', 'b', 'c', 'db', 'pool~main']);
  if (key.length > 1) {
    const values = pick([undefined, { random }, { random, list: [1, 2] }]);
    return [key, values, 'configure', () => (values ? config.update(key, values) : config.delete(key))];
  }
  const version = pick(['1.0.0', '2.0.0', '3.0.0']);
  const source = join(folder, `${key}@${version}`);
  const bundle = framework.bundle(key);
  const now = state[key];
  if (!bundle) return [key, { version, startLevel: 1, active: false }, 'install', () => framework.install(source)];
  return pick([
    [key, { ...now, version }, 'update', () => bundle.update(source)],
    [key, { ...now, version }, 'update', () => bundle.update(source)],
    [key, { ...now, active: !now.active }, 'switch', () => (now.active ? bundle.stop() : bundle.start())],
    [key, undefined, 'uninstall', () => bundle.uninstall()],
  ]);
}

for (;;) {
  const [key, value, kind, change] = nextChange();
  state[key] = value;
  say({ state, kind });
  await change();
}
