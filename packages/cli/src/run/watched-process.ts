// One run of the application under --watch. Its parent sends it the compiled code.
import { once } from 'node:events';
import { Terminal } from '../terminal.js';
import { EXIT } from '../user-error.js';
import type { Application } from './options.js';
import { start } from './start.js';

const [application] = (await once(process, 'message')) as [Application];
// The channel stays open only to show that the parent is gone. It neither keeps the program alive, nor is its to use.
process.on('disconnect', () => process.kill(process.pid, 'SIGTERM'));
process.channel?.unref();
process.send = undefined;

const terminal = new Terminal(process.argv.slice(2));
try {
  await start(application, terminal);
} catch (error) {
  terminal.error(error);
  await terminal.exit(EXIT.failure);
}
