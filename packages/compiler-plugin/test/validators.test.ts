import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { schema } from 'mortise/ajv';
import { build, formatDiagnostics } from 'mortise/compiler';
import { expect, test } from 'vitest';
import { createProject } from '../../../test/support/project.js';

// Text that looks like the code that the compiler shortens.
const TRICKY = ['",schemaPath:"x', 'a,schemaPath:', 'require("ajv/dist/runtime/equal").default', '</script>\u2028`\\'];

const project = createProject({
  'key.ts': `import { configuration } from 'mortise';
// The generated code must not take these for the language's own.
export const Array = 1, Object = 2, RegExp = 3, isNaN = 4;
interface Tree { a?: Tree[]; b?: 'x' | 'y' }
interface Values {
  /** @integer @minimum 1 @multipleOf 2 @default 2 */
  a: number;
  /** @minLength 2 @maxLength 3 @pattern ^[^x]+$ */
  b?: string;
  /** @uniqueItems */
  c?: unknown[];
  d?: ${TRICKY.map((text) => JSON.stringify(text)).join(' | ')} | number;
  'e/~'?: { kind: 'x'; a: boolean } | { kind: 'y'; b?: [string, number?] };
  /** @maxProperties 1 */
  f?: Record<string, Tree>;
}
export const key = configuration<Values>('values');`.replace('\u2028', '\\u2028'),
});

test('a compiled validator answers exactly as schema() does, and needs nothing of ajv', async () => {
  expect(formatDiagnostics(build(project.dir).diagnostics)).toBe('');
  expect(project.read('dist/key.js').match(/(?<=from ["'])[^"']+/g)).toEqual(['mortise', 'mortise/ajv/precompiled']);
  const { key } = await import(pathToFileURL(project.path('dist/key.js')).href);
  const compiled = key.schema['~standard'];
  const reference = schema(compiled.jsonSchema.input())['~standard'];

  const { object } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(0, 2, 2.5, '2', 'x', 'y', 'ab', '😀', '😀😀', '\ud83d!', true, null, ...TRICKY),
      fc.array(tie('value'), { maxLength: 3 }),
      tie('object'),
    ),
    object: fc.dictionary(fc.constantFrom('a', 'b', 'c', 'd', 'e/~', 'f', 'kind'), tie('value'), { maxKeys: 3 }),
  }));
  const messages = new Set();
  const agrees = fc.property(object, (value) => {
    const result = compiled.validate(value);
    expect(result).toEqual(reference.validate(value));
    for (const { message } of result.issues ?? [{ message: 'valid' }]) messages.add(message);
  });
  fc.assert(agrees, { seed: 1, numRuns: 3000, examples: [[{ c: [{ a: [1] }, { a: [1] }] }]] });
  expect([...messages]).toEqual(expect.arrayContaining(['valid', 'is missing', expect.stringContaining('duplicate')]));
  expect(messages.size).toBeGreaterThan(12);
});
