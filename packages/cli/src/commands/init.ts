import { relative } from 'node:path';
import type { Command } from '../command.js';
import { EXIT } from '../user-error.js';

export const initCommand: Command = {
  name: 'init',
  operands: '[dir]',
  summary: 'Make a small project that runs and has a test',
  description:
    'Writes a project into dir (default: the current folder), which is made if need be. No file is replaced;\n' +
    'a package.json that is already there only gains what it lacks.',
  options: [{ name: 'plugin', help: 'Make a plug-in for a host, in place of an application' }],

  async execute({ path, flags }, terminal) {
    const { createProject } = await import('../init/create.js');
    for (const { verb, file } of createProject(path, flags.has('plugin'))) terminal.print(`${verb.padEnd(7)} ${file}`);
    const folder = relative('.', path);
    terminal.print(`\nNext${folder && `, in ${folder}`}:\n  npm install\n  npm start\n  npm test`);
    return EXIT.success;
  },
};
