import type { Command } from '../command.js';
import { CONSOLE_OPTIONS } from '../console.js';
import { ENVIRONMENT_OPTIONS } from '../environment.js';
import { SAME_OPTION } from '../same.js';

export const launchCommand: Command = {
  name: 'launch',
  operands: '[storage]',
  summary: 'Start a framework, and run the bundles of its deploy folder',
  description: [
    'Reads conf/config.properties if there is one. Installs and starts the bundles in the deploy folder, and follows',
    'its changes. What is installed and started is kept in the storage folder (default: mortise-storage).',
    'Runs until a signal, or until bundle 0 is stopped. In a terminal it has a prompt: try "help".',
  ].join('\n'),
  options: [
    { name: 'bundle-dir', short: 'b', value: 'DIR', help: 'The deploy folder (default: bundle)' },
    { name: 'config-dir', value: 'DIR', help: 'The folder of configuration files (default: etc)' },
    ...ENVIRONMENT_OPTIONS,
    { name: 'share', value: 'PACKAGES', help: 'A comma list of installed packages that bundles may import' },
    { name: 'isolate', help: 'Run each bundle of the deploy folder in a process of its own' },
    { name: 'on-uncaught', value: 'ACTION', help: "After a bundle's uncaught error: exit (default) or stop-bundle" },
    { name: 'install-scripts', value: 'PACKAGES', help: 'A comma list of npm packages whose install scripts may run' },
    { name: 'cluster', value: 'URL', help: 'Share configuration and services with the cluster at nats://HOST' },
    SAME_OPTION,
    ...CONSOLE_OPTIONS,
    { name: 'run', value: 'COMMANDS', help: 'Run shell commands, stop, and exit with their status' },
    { name: 'no-prompt', help: 'Read no commands from standard input' },
  ],

  async execute(invocation, terminal) {
    const { launch } = await import('../launch/launch.js');
    // Bundles may have left timers or sockets open.
    return terminal.exit(await launch(invocation, terminal));
  },
};
