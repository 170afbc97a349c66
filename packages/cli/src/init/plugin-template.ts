// The project that `mortise init --plugin` makes.
import { ownPidPrefix } from '#runtime';
import { SETTINGS, TEST_RUNNER, type Template } from './template.js';

const GREETER = `import { Component, ConfigurationDependency, Start, Stop } from 'mortise';

// A real plug-in implements an interface of its host, and lists that package in peerDependencies.
export interface Greeter {
  greet(name: string): string;
}

interface GreeterConfig {
  /** @default Hello */
  greeting: string;
}

// The host adds it when the plug-in starts, and removes it when the plug-in stops.
@Component
export class FriendlyGreeter implements Greeter {
  // Its pid is the package's name and the class's, since package.json says "pids": "own".
  @ConfigurationDependency() config!: GreeterConfig;

  @Start start(): void {
    console.log(this.greet('host'));
  }

  // Close here whatever was opened: the host runs on.
  @Stop stop(): void {
    console.log('Goodbye!');
  }

  greet(name: string): string {
    return \`\${this.config.greeting}, \${name}!\`;
  }
}
`;

const testOf = (pid: string): string => `import assert from 'node:assert/strict';
import { test } from 'node:test';
import { service } from 'mortise';
import { testBundle } from 'mortise/testing';
import type { Greeter } from '../src/greeter.js';

test('a host gets the greeter, with its configuration', async () => {
  await using plugin = await testBundle('.', {
    config: { '${pid}': { greeting: 'Good day' } },
  });
  assert.equal(plugin.runtime.get(service<Greeter>()).greet('Ada'), 'Good day, Ada!');
});
`;

export function pluginTemplate(name: string): Template {
  const pid = `${ownPidPrefix(name)}FriendlyGreeter`;
  return {
    files: {
      'src/greeter.ts': GREETER,
      'test/greeter.test.ts': testOf(pid),
      ...TEST_RUNNER,
      [`etc/${pid}.json`]: '{ "greeting": "Hello" }\n',
    },
    settings: { ...SETTINGS, '.gitignore': `${SETTINGS['.gitignore']}bundle/\nmortise-storage/\n` },
    scripts: {
      start: 'mortise build --bundle -o bundle && mortise launch',
      watch: 'mortise build --bundle -o bundle --watch',
      build: 'mortise build --bundle',
      test: 'node scripts/run-tests.mjs',
      release: `npm run build && npm publish ./dist/${name.replace('@', '').replace('/', '-')}.tgz`,
    },
    isBundle: true,
  };
}
