import { type DisablePreview, previewDisable, type Runtime } from 'mortise/runtime';
import { UsageError } from '../errors.js';
import { settle } from '../settle.js';
import type { BuiltIn } from '../shell.js';
import { atLeastOne, atMost, readFlags } from './arguments.js';

const DISABLE_HELP = `-n, --dry-run   only show what else would stop
-f, --force     go ahead although others would stop
It lasts until "enable", or the end of the process.`;

function linesOf({ stops, restarts, hides, isolated }: DisablePreview): string[] {
  const lists: [string, readonly string[]][] = [
    ['Stops', stops],
    ['Restarts', restarts],
    ['Hides the services of', hides],
    ['May stop more in the process of', isolated],
  ];
  return lists.flatMap(([label, names]) => (names.length > 0 ? `${label}: ${names.join(', ')}` : []));
}

function oneName(words: readonly string[]): string {
  const [name] = atMost(1, words);
  if (name === undefined) throw new UsageError("Give a component's name.");
  return name;
}

export function componentCommands(runtime: Runtime): BuiltIn[] {
  const complete = (): string[] => runtime.inspect().instances.map(({ name }) => name);
  return [
    {
      name: 'why',
      usage: '[COMPONENT]',
      summary: 'Say why a component, or anything at all, is not running',
      run: (args, session) => session.print(runtime.explain(atMost(1, args)[0])),
      complete,
    },
    {
      name: 'restart',
      usage: 'COMPONENT...',
      summary: 'Restart components, failed ones too; for a bundle, see "refresh"',
      async run(args) {
        for (const name of atLeastOne(args, "a component's name")) await runtime.restart(name);
        await settle(runtime);
      },
      complete,
    },
    {
      name: 'disable',
      usage: '[-n|-f] COMPONENT',
      summary: 'Stop a component and keep it stopped; for a bundle, see "stop"',
      help: DISABLE_HELP,
      async run(args, session) {
        const { flags, words } = readFlags(args, ['-n', '--dry-run', '-f', '--force']);
        const name = oneName(words);
        const preview = previewDisable(runtime, name);
        const lines = linesOf(preview);
        session.print(lines.join('\n') || 'Nothing else stops.');
        if (preview.hasSleepers) session.print('Sleeping tenants are not listed. Those that need it cannot be served.');
        if (flags.has('-n') || flags.has('--dry-run')) return;
        if (lines.length > 0 && !flags.has('-f') && !flags.has('--force'))
          throw new Error(`${name} was not disabled, since that affects others. Add -f to go ahead.`);
        await settle(runtime, runtime.disable(name));
        session.print(runtime.explain(name));
      },
      complete,
    },
    {
      name: 'enable',
      usage: 'COMPONENT',
      summary: 'Let a disabled component start again; for a bundle, see "start"',
      async run(args, session) {
        const name = oneName(args);
        await settle(runtime, runtime.enable(name));
        session.print(runtime.explain(name));
      },
      complete: () => runtime.inspect().disabled ?? [],
    },
  ];
}
