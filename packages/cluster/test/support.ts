import { connect } from '@nats-io/transport-node';
import { createRuntime, service } from 'mortise';
import { cluster } from 'mortise/cluster';
import { describe, expect, onTestFinished } from 'vitest';
import { z } from 'zod';
import { NATS_SERVER, NatsServer } from '../../../test/support/nats-server.mjs';

/** In CI the tests run whatever is installed, and fail for lack of a server. */
const skips = !NATS_SERVER && !process.env.CI;
if (skips)
  process.stderr.write("Skipping the cluster's tests: nats-server is not installed (apt-get install nats-server).\n");

export const withNats = (name, tests) =>
  describe.skipIf(skips)(skips ? `${name} (skipped: nats-server is not installed)` : name, tests);

export const eventually = (read) => expect.poll(read, { timeout: 40_000, interval: 20 });

export async function startServer(options?) {
  const server = new NatsServer(options);
  onTestFinished(() => server.dispose());
  return server.start();
}

/** A client that is not a node. */
export async function bareClient(server, options?) {
  const connection = await connect({ servers: `127.0.0.1:${server.port}`, ...options });
  onTestFinished(() => connection.close());
  return connection;
}

export function quietRuntime() {
  const logged = [];
  const logger = { warn: (message) => logged.push(message), error: (error) => logged.push(error.message) };
  const runtime = createRuntime({ logger });
  onTestFinished(() => runtime.stop());
  return Object.assign(runtime, { log: () => logged.join('\n') });
}

/** A node in this process. By default it is never taken for dead, however loaded the machine is. */
export async function join({ url }, node, options?, runtime = quietRuntime()) {
  await runtime.add(cluster(url, { node, nodeTimeout: 60_000, callTimeout: 60_000, ...options })).ready();
  return runtime;
}

export const EXPORTED = { 'service.exported': true };

export const Greeter = service('test#Greeter', { methods: { greet: z.tuple([z.string()]) } });

export const greeter = (word) => ({ greet: async (name) => `${word} ${name}` });

export function gate() {
  let open: (value?: unknown) => void;
  const opened = new Promise((resolve) => {
    open = resolve;
  });
  return { open, opened };
}
