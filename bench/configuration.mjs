// A framework with a tenant for each configuration file: node --expose-gc configuration.mjs folder SIZE
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { factoryComponent } from 'mortise';
import { createFramework } from 'mortise/framework';
import { same } from './graphs.mjs';
import { answer, heapUsed, now } from './measuring.mjs';

/** Long enough for three of the slowest comparisons of the folder. */
const IDLE_MILLISECONDS = 90_000;

async function idlePercent() {
  await sleep(2000);
  heapUsed();
  const [from, before] = [now(), process.cpuUsage()];
  await sleep(IDLE_MILLISECONDS);
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 10 / (now() - from);
}

async function folder(size) {
  const configDirectory = mkdtempSync(join(tmpdir(), 'mortise-bench-'));
  const write = (id, plan) => writeFileSync(join(configDirectory, `tenant~${id}.cfg`), `plan = ${plan}`);
  for (let id = 0; id < size; id++) write(id, 'free');
  // A file that has just been written is waited for.
  await sleep(600);

  const framework = createFramework({ configDirectory });
  const { runtime } = framework;
  const begun = now();
  await framework.start();
  runtime.add(factoryComponent('tenant', 'tenant').useFactory(() => ({})));
  await runtime.ready();
  const start = now() - begun;
  same(runtime.config.list().length, size, 'in force');

  const idle = await idlePercent();

  const saved = now();
  write(0, 'paid');
  while (runtime.config.get('tenant~0').plan !== 'paid') await sleep(5);
  const change = now() - saved;

  await framework.stop();
  rmSync(configDirectory, { recursive: true });
  return { start, idle, change };
}

await answer({ folder }, ...process.argv.slice(2));
