// One run of the application under --watch. Its parent sends it the compiled code.
import { once } from 'node:events';
import { ignoreClosedOutput } from '#framework/host/shutdown';
import { Terminal } from '../terminal.js';
import { EXIT } from '../user-error.js';
import type { Application } from './options.js';
import { start } from './start.js';

/** On Windows a real SIGTERM ends the process without calling its listeners. */
function terminate(): void {
  if (!process.emit('SIGTERM', 'SIGTERM')) process.kill(process.pid, 'SIGTERM');
}

ignoreClosedOutput();
// The channel closes when the parent is gone, or asks for a stop.
process.on('disconnect', terminate);
const [application] = (await once(process, 'message')) as [Application];
// It neither keeps the program alive, nor is its to use.
process.channel?.unref();
process.send = undefined;

const terminal = new Terminal(process.argv.slice(2));
try {
  await start(application, terminal);
} catch (error) {
  terminal.error(error);
  await terminal.exit(EXIT.failure);
}
