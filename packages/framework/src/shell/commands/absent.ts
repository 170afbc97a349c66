import type { AbsentBundle, Framework } from '../../api.js';
import { describeGuard } from '../../bundles/guards.js';
import { UsageError } from '../errors.js';
import { settle } from '../settle.js';
import type { BuiltIn } from '../shell.js';
import { atLeastOne } from './arguments.js';
import { table } from './layout.js';

function named(all: readonly AbsentBundle[], word: string): AbsentBundle {
  const [found, other] = all.filter(({ id, name }) => String(id) === word || name === word);
  if (!found) throw new Error(`No absent bundle is "${word}". "absent" lists them.`);
  if (other) throw new Error(`Several absent bundles are named "${word}". Give an id.`);
  return found;
}

export const absentCommand = (framework: Framework): BuiltIn => ({
  name: 'absent',
  usage: '[stop BUNDLE... | uninstall BUNDLE...]',
  summary: 'List the data and guards of bundles that have left the deploy folder',
  help: 'stop       lift their guards, and keep their data\nuninstall  lift their guards, and delete their data',
  async run([action, ...words], session) {
    const all = framework.absentBundles();
    if (action === undefined) {
      const rows = all.map(({ id, name, version, dataDirectory, guards }) => [
        id,
        name ? `${name} (${version})` : 'unknown',
        dataDirectory ?? 'none',
        guards.map(describeGuard).join(', ') || 'none',
      ]);
      return session.print(
        rows.length > 0 ? table([['ID', 'Name', 'Data', 'Closed guards'], ...rows], '|') : 'No bundle is absent.',
      );
    }
    if (action !== 'stop' && action !== 'uninstall') throw new UsageError(`"${action}" is neither stop nor uninstall.`);
    const bundles = new Set(atLeastOne(words, "a bundle's id or name").map((word) => named(all, word)));
    for (const bundle of bundles) await bundle[action]();
    await settle(framework.runtime);
  },
  complete: (args) =>
    args.length === 0 ? ['stop', 'uninstall'] : framework.absentBundles().map(({ id, name }) => name ?? String(id)),
});
