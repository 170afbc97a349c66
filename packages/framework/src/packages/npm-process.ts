// Runs the npm whose path is the first argument. It leads a process group, which ends with the host, even a killed one.
import { createRequire } from 'node:module';

const end = (): void => void process.kill(process.platform === 'win32' ? process.pid : -process.pid, 'SIGKILL');
process.on('disconnect', end);
if (!process.connected) end();
process.channel?.unref();

process.argv.splice(1, 1);
createRequire(import.meta.url)(String(process.argv[1]));
