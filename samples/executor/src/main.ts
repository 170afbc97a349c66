import { setTimeout as sleep } from 'node:timers/promises';
import { Component, ComponentExecutorFactory, createRuntime, limitingExecutor, Start } from 'mortise';

const connecting = { now: 0, most: 0 };

@Component({ factoryPid: 'shard' })
class Shard {
  @Start async connect(): Promise<void> {
    connecting.most = Math.max(connecting.most, ++connecting.now);
    await sleep(10);
    connecting.now--;
  }
}

async function boot(label: string, executor?: ComponentExecutorFactory): Promise<void> {
  await using runtime = createRuntime();
  if (executor) runtime.register(ComponentExecutorFactory, executor);
  for (let shard = 1; shard <= 12; shard++) await runtime.config.update(`shard~${shard}`, {});

  connecting.most = 0;
  await runtime.add(Shard).ready();
  console.log(`${label}: ${runtime.getAll(Shard).length} shards, at most ${connecting.most} connecting at a time`);
}

await boot('no executor');
await boot('limited to 3', limitingExecutor(3));
