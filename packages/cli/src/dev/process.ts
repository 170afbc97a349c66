// One run of the application under "mortise dev". Its parent sends it the compiled code, and then each save.
import { runComponents, warnUnlessReady } from '../run/components.js';
import { start } from '../run/start.js';
import { runSupervised } from '../run/supervised.js';
import { Loader } from './loader.js';
import { Replacer } from './replacer.js';

await runSupervised(async (given, terminal, parent) => {
  if (given.compilation.entry) {
    await parent.messages.return?.();
    process.channel?.unref();
    return start(given, terminal);
  }
  const application = { ...given };
  const loader = new Loader(application.compilation);
  process.argv.splice(1, process.argv.length, application.compilation.root, ...application.words);
  const exitCode = await runComponents(application, loader.load, terminal, (added) => {
    if (!added.files || application.cluster) warnUnlessReady(added.runtime, terminal);
    void new Replacer(application, added, loader, terminal).serve(parent);
  });
  return terminal.exit(exitCode);
});
