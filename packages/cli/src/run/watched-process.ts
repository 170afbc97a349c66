// One run of the application under --watch. Its parent sends it the compiled code.
import { once } from 'node:events';
import { EXIT } from '../command.js';
import { Terminal } from '../terminal.js';
import { readConfigFile } from './config-file.js';
import { start } from './start.js';
import type { Assignment } from './supervisor.js';

const [{ compilation, configPath, configDirectory, consoleOptions, cluster, words }] = (await once(
  process,
  'message',
)) as [Assignment];
// The channel stays open only to show that the parent is gone. It neither keeps the program alive, nor is its to use.
process.on('disconnect', () => process.kill(process.pid, 'SIGTERM'));
process.channel?.unref();
process.send = undefined;

const terminal = new Terminal(process.argv.slice(2));
try {
  await start(
    {
      compilation,
      words,
      configDirectory,
      consoleOptions,
      cluster,
      configFile: configPath ? await readConfigFile(configPath) : undefined,
    },
    terminal,
  );
} catch (error) {
  terminal.error(error);
  await terminal.exit(EXIT.failure);
}
