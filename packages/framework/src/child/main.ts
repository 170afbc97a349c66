// The entry of an isolated bundle's process. Its arguments: the bundle's title, the host's process id, the limit on
// memory in MiB, and the milliseconds between two signs of life.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { frameOf, Kind, toJson } from '../isolation/frames.js';
import { BLOCKING_FD, type Ending } from '../isolation/protocol.js';

const [hostPid, maxMemory, beat] = process.argv.splice(2).slice(1).map(Number) as [number, number, number];

// A service manager signals all the processes at once, and the host has the order of the stop.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => {});

const tooLarge: Ending = {
  what: `used more than ${maxMemory} MiB of memory, and was killed.`,
  fix: 'Look for a leak, or raise isolation.maxMemory.',
};
const watchdog = new Worker(new URL('./watchdog.cjs', import.meta.url), {
  workerData: {
    hostPid,
    maxBytes: maxMemory * 2 ** 20,
    fd: BLOCKING_FD,
    lastWords: new Uint8Array(frameOf(Kind.Message, 0, toJson(['ending', tooLarge]))),
  },
  // What the host preloads is of no use there.
  env: {},
  execArgv: [],
});

// The thread starts while the rest loads, and none of the bundle's code runs before it watches.
const [{ serveHost }] = await Promise.all([import('./serve.js'), once(watchdog, 'message')]);
serveHost(beat);
