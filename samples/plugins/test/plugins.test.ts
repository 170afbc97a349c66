import { execFile } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { CHECKOUT, createProject } from '../../../test/support/project.js';

test('the README works, and a rebuilt bundle is taken live', { timeout: 300_000 }, async () => {
  const project = createProject();
  for (const name of ['api', 'english', 'checker', 'french', 'etc', 'README.md'])
    cpSync(join(CHECKOUT, 'samples/plugins', name), project.path(name), { recursive: true });
  project.link('spell-api', project.path('api'));

  const blocks = [...project.read('README.md').matchAll(/```sh\n([^`]+)```(?:\n```text output\n([^`]*)```)?/g)];
  expect(blocks).toHaveLength(3);
  for (const [, commands, shown] of blocks) {
    const script = commands.replaceAll('../../bin/mortise.js', '"$0"');
    const words = ['-ec', script, join(CHECKOUT, 'bin/mortise.js')];
    const { stdout, stderr } = await promisify(execFile)('sh', words, { cwd: project.dir });
    expect(stderr).toBe('');
    if (shown) expect(stdout).toBe(shown);
  }

  const launched = project.startMortise('launch');
  const shell = async (command: string) => (await project.mortise('shell', '--run', command)).stdout;
  const patiently = { timeout: 60_000 };
  await expect.poll(() => shell('start spell-english; spell hello tenon'), patiently).toBe('Unknown: tenon\n');
  project.write({ 'english/src/english.ts': project.read('english/src/english.ts').replace("'world'", "'tenon'") });
  expect((await project.mortise('build', '--bundle', 'english', '-o', 'bundle')).code).toBe(0);
  await expect.poll(() => shell('spell hello tenon'), patiently).toBe('No mistakes\n');
  await shell('stop 0');
  expect((await launched.ended).code).toBe(0);
});
