import type { Runtime } from 'mortise/runtime';
import { settle } from '../settle.js';
import type { BuiltIn } from '../shell.js';
import { atLeastOne, atMost } from './arguments.js';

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
  ];
}
