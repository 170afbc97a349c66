import { expect, test } from 'vitest';
import { createProject } from '../../../test/support/project.js';
import { COMPONENTS, OUTCOME, programImporting } from './example.js';

test.concurrent('a bare folder is built, and built again, into something that Node runs', async () => {
  const project = createProject({
    'package.json': { type: 'commonjs' },
    'src/spelling/index.ts': "export * from './components.ts';",
    'src/spelling/components.ts': COMPONENTS,
    'src/main.ts': programImporting('./spelling'),
    'src/main.test.ts': 'this is not compiled',
    '../tsconfig.json': 'nor is this read',
  });
  expect(await project.mortise('build')).toEqual({
    code: 0,
    stdout: 'Built 3 files with 4 components into dist\n',
    stderr: '',
  });
  expect(await project.node('dist/main.js')).toEqual(OUTCOME);
  expect(project.read('dist/mortise.manifest.json')).toContain('"project#Dictionary"');

  project.write({ 'src/main.ts': "console.log((await import('./spelling')).WordList.name);" });
  expect((await project.mortise('build')).code).toBe(0);
  expect((await project.node('dist/main.js')).stdout).toBe('WordList\n');
});

test.concurrent("TypeScript's errors are shown like Mortise's, in colour when that is asked for", async () => {
  const project = createProject({ 'main.ts': "export const port: number = 'eighty';" });
  project.env = { FORCE_COLOR: '1' };
  const { code, stderr } = await project.mortise('build');
  expect(code).toBe(1);
  expect(stderr).toContain('\u001b[31merror TS2322');
  expect(stderr).toMatch(/main\.ts:1:14.*Found 1 error\.\n$/s);
  expect(project.list()).not.toContain('dist');
});
