import { openBuilt } from '#compiler/built';
import type { Command } from '../command.js';
import { checkIsNode } from '../run/needs-node.js';
import { RUN_OPTIONS, runOptionsOf } from '../run/options.js';
import { EXIT, UserError } from '../user-error.js';
import { watchUntilSignal } from '../watching.js';

export const devCommand: Command = {
  name: 'dev',
  operands: '[dir or file]',
  summary: "Start a folder's components, and replace those that you edit",
  description: [
    'Starts what "mortise run" would, and runs until a signal.',
    '',
    'After each save, replaces the components that it affects, while the others keep running. If the new code',
    'does not compile, load or start, the old code stays. What cannot be replaced restarts the process.',
    '',
    'A file is run as a program, and restarted after each save. Words after "--" are passed on in process.argv.',
  ].join('\n'),
  options: RUN_OPTIONS,
  passesOn: true,

  async execute(invocation, terminal) {
    const { path, flags } = invocation;
    const options = runOptionsOf(invocation);
    checkIsNode('"mortise dev"');
    if (openBuilt(path)) {
      throw new UserError(
        `${path} is the output of a build, and has no sources to edit.`,
        'Give "mortise dev" the folder of the sources, or start this one with "mortise run".',
      );
    }
    const [{ watchCompile }, { Director }] = await Promise.all([
      import('#compiler/compile'),
      import('../dev/director.js'),
    ]);
    const director = new Director(
      options,
      terminal,
      [...flags].map((flag) => `--${flag}`),
    );
    const signal = await watchUntilSignal(path, terminal, (onError) =>
      watchCompile(path, {
        isLive: true,
        alsoWatch: options.configPath ? [options.configPath] : [],
        onError,
        onResult: (result) => director.take(result),
        onLook: (since) => director.act(since),
      }),
    );
    await director.stop(signal);
    return EXIT.success;
  },
};
