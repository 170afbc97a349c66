import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CHECKOUT, createProject } from '../../../../test/support/project.js';

test('tsc accepts the right uses of the builder, and refuses each wrong one', async () => {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: 'nodenext',
    target: 'es2022',
    types: [],
  };
  const project = createProject({
    'builder.ts': readFileSync(new URL('builder.ts', import.meta.url)),
    'forwarding.ts': readFileSync(new URL('forwarding.ts', import.meta.url)),
    'tsconfig.json': { compilerOptions },
  });
  project.link('zod');
  expect(await project.node(join(CHECKOUT, 'node_modules/typescript/bin/tsc'))).toEqual({
    code: 0,
    stdout: '',
    stderr: '',
  });
});
