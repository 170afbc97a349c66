import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createProject } from '../../../test/support/project.js';

const SERVER = `import { Component, ConfigurationDependency, Start, Stop } from 'mortise';
import type { Settings } from './settings.js';
@Component export class Server {
  @ConfigurationDependency({ pid: 'server' }) settings!: Settings;
  timer?: NodeJS.Timeout;
  @Start start() { this.timer = setInterval(() => {}, 1000); console.log('up', this.settings.port); }
  @Stop async stop() { await new Promise(setImmediate); clearInterval(this.timer); console.log('down', this.settings.port); }
}`;
const settings = (port) => `export interface Settings {\n  /** @default ${port} */\n  port: number;\n}`;

test('run --watch stops the application before it starts the next, and keeps it through a mistake', async () => {
  const project = createProject({ 'server.ts': SERVER, 'settings.ts': settings(1) });
  const watching = project.startMortise('run', '--watch', '--config', '../config.json');
  await watching.printed('config.json does not exist.');
  project.write({ '../config.json': { server: {} } });
  await watching.printed('up 1');
  project.write({ 'settings.ts': settings('two') });
  await watching.printed('Found 1 error. Waiting for changes.');
  project.write({ 'settings.ts': settings(2) });
  await watching.printed('up 2');
  project.write({ '../config.json': { server: { port: 3 } } });
  await watching.printed('up 3');
  watching.process.kill('SIGINT');
  const { code, stdout } = await watching.ended;
  expect({ code, stdout }).toEqual({ code: 0, stdout: 'up 1\ndown 1\nup 2\ndown 2\nup 3\ndown 3\n' });
});

test('run --watch keeps the last good values while the file of --config is missing', async () => {
  const project = createProject({ 'server.ts': SERVER, 'settings.ts': settings(1), 'config.json': { server: {} } });
  const watching = project.startMortise('run', '--watch', '--config', 'config.json');
  await watching.printed('up 1');
  rmSync(project.path('config.json'));
  await watching.printed('The last good values stay in force.');
  project.write({ 'settings.ts': settings(2) });
  await watching.printed('up 2');
  watching.process.kill('SIGINT');
  const { code, stdout } = await watching.ended;
  expect({ code, stdout }).toEqual({ code: 0, stdout: 'up 1\ndown 1\nup 2\ndown 2\n' });
});

test('run --watch outlasts a program that ends, and a program does not outlast it', async () => {
  const project = createProject({ 'main.ts': 'console.log(process.argv[2]);\nprocess.exitCode = 3;' });
  const watching = project.startMortise('run', 'main.ts', '-w', '--', 'word');
  await watching.printed('Ended with code 3. Waiting for changes.');
  project.write({ 'main.ts': "setInterval(() => {}, 1000);\nconsole.log('forever');" });
  await watching.printed('forever');
  watching.process.kill('SIGKILL');
  // The output closes only when the program, which shares it, has gone too.
  expect((await watching.ended).stdout).toBe('word\nforever\n');
});

test('there must be something to watch', async () => {
  const { code, stderr } = await createProject().mortise('build', 'absent', '--watch');
  expect(code).toBe(1);
  expect(stderr).toContain('absent does not exist');
});
