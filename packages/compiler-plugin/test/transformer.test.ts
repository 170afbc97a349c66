import { createTransformer } from 'mortise/compiler';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { createProject } from '../../../test/support/project.js';

const project = createProject({
  'plain.ts': `// A comment at the top.
import type { Readable } from 'node:stream';
const Component = (value: unknown, context: ClassDecoratorContext) => {};
function service<T>(): T | undefined { return undefined; }
@Component
export class LookAlike { stream = service<Readable>(); }
export const twice = <T,>(f: (value: T) => T) => (value: T) => f(f(value));`,
  'mixed.ts': `import { Component, Start } from 'mortise';
const traced = (method: () => void, context: ClassMethodDecoratorContext) => function (this: unknown) { console.log('traced'); method.call(this); };
@Component
export default class { @traced @Start start() { console.log('started'); } }`,
  'wrong.ts': "import { service } from 'mortise';\nservice<string>();",
  'start.js': `import { createRuntime } from 'mortise';
import Mixed from './mixed.js';
const runtime = createRuntime();
runtime.add(Mixed);
console.log(runtime.inspect().instances[0].name);`,
});
const program = ts.createProgram(
  ['plain.ts', 'mixed.ts', 'wrong.ts'].map((file) => project.path(file)),
  {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2023.d.ts'],
  },
);

function emit(file, before) {
  let output = '';
  program.emit(program.getSourceFile(project.path(file)), (_, text) => (output += text), undefined, false, { before });
  return output;
}

test('a file with no Mortise code comes out as TypeScript emits it, even with look-alike names', () => {
  const plain = emit('plain.ts', []);
  expect(plain).toContain('__esDecorate');
  expect(emit('plain.ts', [createTransformer(program)])).toBe(plain);
});

test('decorators of other libraries still apply, and an anonymous class is named after its file', async () => {
  project.write({ 'mixed.js': emit('mixed.ts', [createTransformer(program)]) });
  expect(await project.node('start.js')).toEqual({ code: 0, stdout: 'traced\nstarted\nmixed\n', stderr: '' });
});

test('without the transformer, the first use says what to do', async () => {
  project.write({ 'mixed.js': emit('mixed.ts', []) });
  expect((await project.node('start.js')).stderr).toMatch(
    /@Component in class .* was not compiled by Mortise\.\nFix: /,
  );
});

test('a mistake is thrown, unless there is a listener', () => {
  expect(() => emit('wrong.ts', [createTransformer(program)])).toThrow('MT1101');
  const codes = [];
  emit('wrong.ts', [createTransformer(program, { onDiagnostic: ({ code }) => codes.push(code) })]);
  expect(codes).toEqual(['MT1101']);
});
