// Real Nest applications, on the packed package. The files of ./nest are one of them.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createPackedProject } from '../support/packed.js';
import { CHECKOUT, type Files, type Project } from '../support/project.js';
import { filesInManual, HOSTS, outputInManual } from './support.js';

const SECTION = 'Inside a Nest application';
const MANUAL = filesInManual('containers.md', SECTION);
const PRINTED = { code: 0, stdout: outputInManual('containers.md', SECTION), stderr: '' };
const NEST = ['@nestjs/common', '@nestjs/core', '@nestjs/platform-express'];

const folder = join(CHECKOUT, HOSTS, 'nest');
const CASES = Object.fromEntries(
  readdirSync(folder).map((name) => [`src/${name}`, readFileSync(join(folder, name), 'utf8')]),
);

/** The checkout's own NestJS is version 12, and that of this folder is 11. */
function nestProject(version: 11 | 12, type: 'commonjs' | 'module', files: Files): Project {
  const compilerOptions = {
    module: 'nodenext',
    target: 'es2023',
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
    strict: true,
    skipLibCheck: true,
    rootDir: 'src',
    outDir: 'dist',
  };
  const project = createPackedProject(
    { 'package.json': { name: 'app', type }, 'tsconfig.json': { compilerOptions, include: ['src'] }, ...files },
    version === 11 ? [...NEST, '@nestjs/platform-fastify', '@nestjs/testing', 'jest', '@jest/globals'] : NEST,
    version === 11 ? HOSTS : '.',
  );
  project.link('zod');
  return project;
}

async function expectCasesToPass(project: Project, platform: string) {
  project.env = { PLATFORM: platform };
  const { code, stdout, stderr } = await project.node(
    '--test',
    '--test-reporter=tap',
    '--test-timeout=30000',
    'dist/cases.js',
  );
  expect(code, stdout + stderr).toBe(0);
  expect(stdout).toContain('# pass 12');
}

test('NestJS 11, as CommonJS that tsc 5 builds, on both platforms', async () => {
  const project = nestProject(11, 'commonjs', { ...MANUAL, ...CASES });
  const tsc = join(CHECKOUT, HOSTS, 'node_modules/typescript/bin/tsc');
  expect(await project.node(tsc)).toEqual({ code: 0, stdout: '', stderr: '' });
  expect(await project.node('dist/main.js')).toEqual(PRINTED);
  await expectCasesToPass(project, 'Fastify');
});

/** The manual's shop with the compiler's decorators, which read the schema from the type. */
const COMPILED_SHOP = MANUAL['src/shop.ts']
  .replace('mortise/reflect', 'mortise')
  .replace(/^(import \{ z \}|const schema).*$/gm, '')
  .replace(' schema,', '')
  .replace('z.infer<typeof schema>', '{ tenant: string; currency: string }');

test("NestJS 12, as ES modules that Mortise's compiler builds", async () => {
  const project = nestProject(12, 'module', { ...MANUAL, ...CASES, 'src/shop.ts': COMPILED_SHOP });
  const built = await project.mortise('build');
  expect(built.code, built.stderr).toBe(0);
  expect(await project.node('dist/main.js')).toEqual(PRINTED);
  await expectCasesToPass(project, 'Express');
});

test("Nest's testing module runs under Jest, and mortise check sees the providers", async () => {
  const project = nestProject(11, 'commonjs', {
    ...MANUAL,
    'src/shop.ts': COMPILED_SHOP,
    'src/shop.spec.ts': `import { expect, jest, test } from '@jest/globals';
      import { Test } from '@nestjs/testing';
      import { service } from 'mortise';
      import { getServiceToken, MortiseModule, MortiseService } from 'mortise/nest';
      import { Audit, AuditModule } from './audit';
      import { Shop } from './shop';
      interface Mailer { send(): void }
      test('overrides', async () => {
        const [note, mailer] = [jest.fn(), {}];
        const module = await Test.createTestingModule({ imports: [
          MortiseModule.forRoot({ config: { 'shop~a': { tenant: 'a', currency: 'EUR' } } }),
          MortiseModule.forFeature({ imports: [AuditModule], providers: [Audit], components: [Shop], tenantServices: [Shop], services: [service<Mailer>()] }),
        ] }).overrideProvider(Audit).useValue({ note }).overrideProvider(getServiceToken(service<Mailer>())).useValue(mailer).compile();
        await module.init();
        expect(module.get(getServiceToken(service<Mailer>()))).toBe(mailer);
        expect(await module.get(MortiseService).run({ services: [Shop], tenant: 'a' }, () => module.get(Shop).price())).toBe('3 EUR');
        await module.close();
        expect(note.mock.calls).toEqual([['open in EUR'], ['close in EUR']]);
      });`,
  });
  const words = ['--preset=mortise/jest', '--cacheDirectory=../cache', '--no-watchman'];
  const { code, stderr } = await project.node('node_modules/jest/bin/jest.js', ...words);
  expect(code, stderr).toBe(0);
  expect(stderr).toContain('1 passed');
  expect(await project.mortise('check')).toMatchObject({ code: 0, stderr: '' });
});
