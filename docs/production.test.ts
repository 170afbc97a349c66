// Follows production.md in a new project, with the packed package.
import { execSync } from 'node:child_process';
import { chmodSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { createPackedProject, shipped } from '../test/support/packed.js';
import { createProject } from '../test/support/project.js';

const page = readFileSync(new URL('production.md', import.meta.url), 'utf8');
const blockUnder = (heading: string) => /^```\w+\n([\s\S]*?)^```/m.exec(page.split(`## ${heading}\n`)[1])[1];

const project = createPackedProject();
const shell = (script: string) => execSync(`set -e\n${script}`, { cwd: project.dir, encoding: 'utf8', stdio: 'pipe' });

beforeAll(async () => {
  const fresh = createProject();
  expect((await fresh.mortise('init')).code).toBe(0);
  const files = ['tsconfig.json', 'config.json', ...fresh.list('src').map((name) => `src/${name}`)];
  project.write(Object.fromEntries(files.map((file) => [file, fresh.read(file)])));
  mkdirSync(project.path('node_modules/.bin'));
  symlinkSync('../mortise/bin/mortise.js', project.path('node_modules/.bin/mortise'));
  chmodSync(project.path('node_modules/.bin/mortise'), 0o755);
});

test.skipIf(process.platform === 'win32')(
  "the commands work, and so does the image's where nothing is installed",
  async () => {
    expect(shell(blockUnder('A standalone folder'))).toContain('Welcome, world!');
    expect(shell(blockUnder('Compiled modules'))).toContain('Hello, world!');

    const dockerfile = blockUnder('A container image');
    shell(/^RUN (npx .*)/m.exec(dockerfile)[1].replace('/app', 'app'));
    const server = shipped(project, 'app');
    server.write({ 'config.json': project.read('config.json'), greeting: 'Mounted\n' });
    server.env = { APP_GREETER__GREETING_FILE: 'greeting' };
    const [, main, ...words] = JSON.parse(/^CMD (.*)/m.exec(dockerfile)[1]);
    expect(await server.node(`app/${main}`, ...words)).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('Mounted, world!'),
      stderr: '',
    });
  },
);

test.skipIf(process.platform === 'win32')('the program runs until a signal', async () => {
  project.write({
    'src/main.ts': blockUnder('A program of your own').replace('await runtime.stopped', "console.log('ready');$&"),
  });
  shell(/`(npx mortise build --standalone src\/main.ts)`/.exec(page)[1]);
  const server = shipped(project, 'standalone');
  mkdirSync(server.path('etc'));
  const running = server.startNode('standalone/main.js');
  await running.printed('ready');
  running.process.kill('SIGTERM');
  expect(await running.ended).toEqual({ code: 0, stdout: 'ready\n', stderr: '' });
});
