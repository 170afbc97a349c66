// Launches the framework in a folder, calls a guarded service all the time, and makes the changes that it is sent.
import { writeSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { component, service } from 'mortise';
import { createFramework } from 'mortise/framework';

const say = (line) => writeSync(1, `${line}\n`);
const keys = ['test#HostVault', 'test#ShopVault'].map((id) => service(id));
const [HostVault] = keys;
const probe = { log: [], bare: (id) => ({ read: () => say(`passed ${id}`) }) };
let framework;

async function launch(isFirst) {
  framework = createFramework({
    baseDirectory: process.argv[2],
    storage: 'storage',
    deploy: { directory: join(process.argv[2], 'deploy') },
    startLevel: 3,
    sharedPackages: [{ name: 'probe', version: '1.0.0', module: probe }],
    logger: { warn() {}, error() {} },
  });
  const { runtime } = framework;
  for (const key of keys)
    runtime.add(component(key.id).withService(key, { required: false, added: (_, vault) => vault.read() }));
  // An empty storage knows of no guard before the deploy folder is read.
  if (isFirst) await framework.start();
  runtime.register(HostVault, probe.bare(HostVault.id));
  await framework.start();
}

const changes = {
  launch: (first) => launch(first === 'first'),
  relaunch: () => framework.stop().then(() => launch(false)),
  update: (name) => framework.bundle(name)?.update(),
  refresh: (name) => framework.refresh([framework.bundle(name) ?? []].flat()),
  move: (name, level) => framework.bundle(name)?.setStartLevel(Number(level)),
  level: (level) => framework.setStartLevel(Number(level)),
  read: () => say(`read ${keys.map((key) => framework.runtime.find(key)?.read()).join()}`),
};

setInterval(() => {
  for (const key of keys) framework?.runtime.find(key)?.read();
}, 1).unref();
for await (const line of createInterface(process.stdin)) {
  const [change, ...words] = line.split(' ');
  // A refused change is one of the things that are tried.
  await Promise.resolve(changes[change](...words)).catch(() => {});
  say('done');
}
await framework.stop();
