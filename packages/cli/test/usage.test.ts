import { expect, test } from 'vitest';
import { createProject } from '../../../test/support/project.js';

const project = createProject({ 'main.ts': '' });

test.each([[['--help']], [['help', 'build']], [['run', '-h']], [['init', '--help']]])(
  '%j prints help',
  async (words) => {
    expect(await project.mortise(...words)).toEqual({
      code: 0,
      stdout: expect.stringMatching(/^Usage: mortise /),
      stderr: '',
    });
  },
);

test('--version prints the version', async () => {
  const { version } = JSON.parse(project.read('node_modules/mortise/package.json'));
  expect((await project.mortise('--version')).stdout).toBe(`${version}\n`);
});

test.each([
  [[], 'Usage: mortise <command>'],
  [['biuld'], 'There is no command "biuld". The commands are init, build, check, graph, run, dev, launch, shell.'],
  [['build', '--config', 'a.json'], 'There is no option --config.'],
  [['run', '--config'], '--config must be followed by FILE.'],
  [['run', '--config', '--no-color'], '--config must be followed by FILE.'],
  [['run', '-c', 'a', '-c', 'b'], '-c is given twice.'],
  [['run', 'a', 'b'], '"run" takes one path, but "b" is a second.'],
  [['run', 'main.ts', '--config', 'a.json'], '--config is for a folder.'],
])('%j is a usage error', async (words, message) => {
  const { code, stdout, stderr } = await project.mortise(...words);
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});
