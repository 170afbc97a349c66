// A thread that ends the process when its host has gone or it has grown too large, even while the main thread spins.
import fs = require('node:fs');
import threads = require('node:worker_threads');

const INTERVAL = 50;
const HAS_GROUPS = process.platform !== 'win32';

const { hostPid, maxBytes, fd, lastWords } = threads.workerData;

function isTooLarge(): boolean {
  try {
    return process.memoryUsage.rss() > maxBytes;
  } catch {
    // The process has run out of file descriptors for now.
    return false;
  }
}

threads.parentPort?.postMessage('watching');
const pause = new Int32Array(new SharedArrayBuffer(4));
try {
  // An orphan gets another parent. On Windows it does not, but there Node ends its children when it ends.
  while (process.ppid === hostPid && !isTooLarge()) Atomics.wait(pause, 0, 0, INTERVAL);
  fs.writeSync(fd, lastWords);
} finally {
  process.kill(HAS_GROUPS ? -process.pid : process.pid, 'SIGKILL');
}
