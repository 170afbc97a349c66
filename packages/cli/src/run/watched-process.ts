// One run of the application under --watch. Its parent sends it the compiled code.
import { start } from './start.js';
import { runSupervised } from './supervised.js';

await runSupervised(async (application, terminal, { messages }) => {
  await messages.return?.();
  process.channel?.unref();
  await start(application, terminal);
});
