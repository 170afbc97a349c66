// Boots one compiled module of classes, by their decorators or by the builder:
// node --expose-gc decorated.mjs decorators|builder SIZE
import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { component, createRuntime } from 'mortise';
import { randomGraph, same, shuffled } from './graphs.mjs';
import { answer, heapUsed, now } from './measuring.mjs';

const folder = new URL('.generated/decorated/', import.meta.url);

async function compile(size) {
  const classes = randomGraph(size).specs.map(
    ({ name, deps }) => `@Component() export class ${name} {
  constructor(${deps.map((dependency, i) => `readonly p${i}: ${dependency}`).join(', ')}) { tally.started++; }
  @Stop stop() { tally.started--; }
}`,
  );
  mkdirSync(folder, { recursive: true });
  writeFileSync(new URL('package.json', folder), '{ "name": "decorated", "type": "module" }');
  writeFileSync(
    new URL('classes.ts', folder),
    `import { Component, Stop } from 'mortise';\nexport const tally = { started: 0 };\n${classes.join('\n')}`,
  );
  const { execFileSync } = await import('node:child_process');
  execFileSync(process.execPath, [
    fileURLToPath(new URL('../bin/mortise.js', import.meta.url)),
    'build',
    fileURLToPath(folder),
  ]);
  return {};
}

async function boot(size, toAddable) {
  const module = await import(new URL('dist/classes.js', folder));
  const specs = shuffled(randomGraph(size).specs).map(({ name, deps }) => ({
    name,
    Class: module[name],
    keys: deps.map((dependency) => module[dependency]),
  }));
  heapUsed();
  const from = now();
  const runtime = createRuntime();
  for (const spec of specs) runtime.add(toAddable(spec));
  const ms = now() - from;
  same(module.tally.started, size, 'started');
  return { ms };
}

const stop = (self) => self.stop();
const workloads = {
  compile,
  decorators: (size) => boot(size, ({ Class }) => Class),
  builder: (size) =>
    boot(size, ({ name, Class, keys }) => component(name).useClass(Class, keys).onStop(stop).provides(Class)),
};

await answer(workloads, ...process.argv.slice(2));
