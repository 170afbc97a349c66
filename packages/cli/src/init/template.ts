// The project that `mortise init` makes. It works whichever "type" an existing package.json has.

type Texts = Readonly<Record<string, string>>;

export interface Template {
  /** These only work together. */
  readonly files: Texts;
  /** The user's own do as well as these. */
  readonly settings: Texts;
  readonly scripts: Texts;
  /** A host provides Mortise, so the project needs it only for development. */
  readonly isBundle?: boolean;
}

export const TEST_RUNNER: Texts = {
  'scripts/run-tests.mjs': `// Runs each *.test.ts under test/. On Windows, neither the shell nor Node 20 would expand that pattern.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';

const files = readdirSync('test', { recursive: true }).filter((file) => file.endsWith('.test.ts'));
const options = ['--import', 'mortise/register', '--test', ...process.argv.slice(2)];
const { status } = spawnSync(process.execPath, [...options, ...files.map((file) => \`test/\${file}\`)], {
  stdio: 'inherit',
});
process.exitCode = status ?? 1;
`,
};

const SCRIPTS: Texts = {
  start: 'mortise run src --config config.json',
  dev: 'mortise dev src --config config.json',
  check: 'mortise check src --config config.json',
  build: 'mortise build',
  test: 'node scripts/run-tests.mjs',
};

const FILES: Texts = {
  'src/greeter.ts': `import { Component, ConfigurationDependency } from 'mortise';

export interface Greeter {
  greet(name: string): string;
}

interface GreeterConfig {
  /** @default Hello */
  greeting: string;
}

// It provides Greeter because it implements it, and starts once it has its configuration.
@Component
export class FriendlyGreeter implements Greeter {
  @ConfigurationDependency({ pid: 'greeter' }) config!: GreeterConfig;

  greet(name: string): string {
    return \`\${this.config.greeting}, \${name}!\`;
  }
}
`,
  'src/welcome.ts': `import { Component, Start } from 'mortise';
import type { Greeter } from './greeter.js';

// It starts when there is a Greeter, and stops before that Greeter does.
@Component
export class Welcome {
  constructor(private readonly greeter: Greeter) {}

  @Start start(): void {
    console.log(this.greeter.greet('world'));
  }
}
`,
  'test/greeter.test.ts': `import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createRuntime, service } from 'mortise';
import { FriendlyGreeter, type Greeter } from '../src/greeter.js';

test('the greeting comes from the configuration', async () => {
  await using runtime = createRuntime();
  runtime.add(FriendlyGreeter);
  await runtime.config.update('greeter', { greeting: 'Good day' });
  await runtime.ready();
  assert.equal(runtime.get(service<Greeter>()).greet('Ada'), 'Good day, Ada!');
});
`,
  ...TEST_RUNNER,
  'config.json': '{\n  "greeter": { "greeting": "Hello" }\n}\n',
};

export const SETTINGS: Texts = {
  'tsconfig.json': `{
  "compilerOptions": {
    "target": "es2022",
    "lib": ["es2023", "esnext.disposable"],
    "module": "nodenext",
    "types": ["node"],
    "strict": true,
    "skipLibCheck": true,
    "sourceMap": true,
    "rootDir": ".",
    "outDir": "dist"
  },
  "include": ["src", "test"]
}
`,
  '.gitignore': 'node_modules/\ndist/\n',
};

export const APPLICATION: Template = { files: FILES, settings: SETTINGS, scripts: SCRIPTS };
