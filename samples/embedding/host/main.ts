import { fileURLToPath } from 'node:url';
import { service } from 'mortise';
import { createFramework } from 'mortise/framework';
import * as api from '../api/index.js';

const Action = service<api.Action>();
const draft = new api.Draft('measure twice, cut once');

await using framework = createFramework({
  baseDirectory: fileURLToPath(new URL('..', import.meta.url)),
  // Plug-ins get this very module, so their Draft is our Draft.
  sharedPackages: [{ name: 'editor-api', version: '1.0.0', module: api }],
});
framework.runtime.register(api.Draft, draft);
await framework.start();

const showMenu = (): void =>
  console.log(
    `menu: ${
      framework.runtime
        .getAll(Action)
        .map(({ label }) => label)
        .join(', ') || 'empty'
    }`,
  );
showMenu();

for (const name of ['shout', 'tally']) {
  const plugin = await framework.install(`plugins/${name}/dist/${name}.tgz`);
  await plugin.start();
  showMenu();
}

for (const action of framework.runtime.getAll(Action)) action.run();
console.log(draft.text);

await framework.bundle('shout')?.uninstall();
showMenu();
