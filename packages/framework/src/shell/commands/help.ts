import type { Runtime } from 'mortise/runtime';
import { type BuiltIn, commandsIn, unknownCommand, usageOf } from '../shell.js';
import { atMost } from './arguments.js';
import { table } from './layout.js';

export const helpCommand = (runtime: Runtime): BuiltIn => ({
  name: 'help',
  usage: '[COMMAND]',
  summary: 'List the commands, or explain one',
  run(args, session) {
    const [name] = atMost(1, args);
    const commands = commandsIn(runtime);
    if (name === undefined)
      return session.print(table([...commands.values()].map((each) => [each.name, each.summary ?? ''])));
    const command = commands.get(name);
    if (!command) throw new Error(unknownCommand(name, [...commands.keys()]));
    session.print([`Usage: ${usageOf(command)}`, command.summary, command.help].filter(Boolean).join('\n\n'));
  },
  complete: (args) => (args.length === 0 ? [...commandsIn(runtime).keys()] : []),
});
