import type { Command } from '../command.js';

export const shellCommand: Command = {
  name: 'shell',
  operands: '[storage]',
  summary: 'Attach a prompt to a framework that "mortise launch" is running',
  description: [
    'Finds the framework by its storage folder, as "launch" does. Only the user who launched it can attach.',
    'Type "help" for the commands, and "exit" to leave the framework running. Commands may also be piped in.',
  ].join('\n'),
  options: [{ name: 'run', value: 'COMMANDS', help: 'Run these, separated by ";", and exit with their status' }],

  async execute(invocation, terminal) {
    const { attach } = await import('../shell/attach.js');
    return terminal.exit(await attach(invocation, terminal));
  },
};
