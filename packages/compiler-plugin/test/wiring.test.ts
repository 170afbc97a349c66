import { build, formatDiagnostics } from 'mortise/compiler';
import { describe, expect, test } from 'vitest';
import { createProject } from '../../../test/support/project.js';
import { APPLICATION, EXPECTED, LIBRARIES } from './wiring-fixture.js';

const tsconfig = (compilerOptions) => ({
  compilerOptions: { strict: true, skipLibCheck: true, lib: ['es2023'], outDir: 'dist', ...compilerOptions },
  include: ['src'],
});

async function buildAndRun(project) {
  expect(formatDiagnostics(build(project.dir).diagnostics)).toBe('');
  const { stdout, stderr } = await project.node('dist/main.js');
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

describe('with no tsconfig.json', () => {
  const project = createProject({ ...LIBRARIES, ...APPLICATION });

  test('every form of key and member is wired', async () => {
    expect(await buildAndRun(project)).toEqual(EXPECTED);
  });

  test('decorators are erased, and an interface costs no import', () => {
    const code = project.read('dist/components.js');
    expect(project.read('dist/base.js')).not.toMatch(/__esDecorate|__decorate|@Start/);
    expect(code).not.toContain('./api.js');
  });

  test('the manifest has the facts, and no absolute path', async () => {
    const manifest = project.read('dist/mortise.manifest.json');
    expect(manifest).not.toContain(project.dir);
    expect(JSON.parse(manifest).modules[0].output).toBe('components.js');
    await expect(manifest).toMatchFileSnapshot('golden/manifest.json');
  });
});

test('the same under verbatimModuleSyntax and nodenext', async () => {
  const options = { module: 'nodenext', target: 'es2022', verbatimModuleSyntax: true };
  const project = createProject({ ...LIBRARIES, ...APPLICATION, 'tsconfig.json': tsconfig(options) });
  expect(await buildAndRun(project)).toEqual(EXPECTED);
});

test('the same as CommonJS for ES2020, with experimentalDecorators', async () => {
  const project = createProject({
    ...LIBRARIES,
    ...APPLICATION,
    // TypeScript does not allow these decorators on #private members.
    'src/base.ts': APPLICATION['src/base.ts'].replaceAll('#clock', 'clock'),
    'package.json': { name: 'app' },
    'tsconfig.json': tsconfig({
      module: 'commonjs',
      moduleResolution: 'node',
      target: 'es2020',
      experimentalDecorators: true,
    }),
  });
  expect(await buildAndRun(project)).toEqual(EXPECTED);
});

test('a mixin passes on its decorated members, its interfaces and the constructor of its base', async () => {
  const project = createProject({
    'main.ts': `import { Component, ServiceDependency, Start, createRuntime, service } from 'mortise';
interface Log { name: string }
interface Job { seen: string[] }
type Constructor<T = object> = new (...values: any[]) => T;
function Logged<T extends Constructor>(Base: T) {
  class WithLog extends Base implements Job { seen: string[] = []; @ServiceDependency log!: Log }
  return WithLog;
}
const Started = <T extends Constructor<Job & Root & { log: Log }>>(Base: T) =>
  class extends Base { @Start start() { this.seen.push(this.first.name, this.log.name); } };
class Root { constructor(readonly first: Log) {} }
@Component class Mixed extends Started(Logged(Root)) {}
const runtime = createRuntime();
runtime.register(service<Log>(), { name: 'log' });
await runtime.add(Mixed).ready();
console.log(JSON.stringify(runtime.get(service<Job>()).seen));`,
  });
  expect(await buildAndRun(project)).toEqual(['log', 'log']);
});
