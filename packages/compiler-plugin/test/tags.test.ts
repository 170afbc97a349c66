// The tags of an alias hold wherever the alias is used.
import { pathToFileURL } from 'node:url';
import { createRuntime } from 'mortise';
import { build, formatDiagnostics } from 'mortise/compiler';
import { beforeAll, expect, test } from 'vitest';
import { createProject } from '../../../test/support/project.js';

const PRELUDE = `
import { configuration } from 'mortise';
/** @integer @minimum 1 @maximum 100 */
type Percent = number;
/** @minimum 1000 */
type Large = number;
/** @pattern ^[a-z]+$ */
type Name = string;
/** @minItems 1 */
type Some<T> = T[];
type Header = \`x-\${string}\`;
type Share = Percent;
type Id = string & { brand: 'id' };
interface Box<T> { item: T }
interface Shares extends Box<Percent[]> {}
interface Tree<T> { leaf: T; next?: Tree<T> }
type Deep<T> = T extends (infer U)[] ? Deep<U>[] : T extends object ? { [K in keyof T]?: Deep<T[K]> } : T;
type Renamed<T> = { [K in keyof T as \`my_\${K & string}\`]: T[K] };
const sample = { item: 1 as Percent, plain: 1 };
const make = (item: Percent) => ({ item });
`;

const CASES = [
  { type: 'Share', good: 100, bad: 101 },
  { type: 'Percent[]', good: [1], bad: [101] },
  { type: 'ReadonlyArray<Percent[]>', good: [[1]], bad: [[0.5]] },
  { type: 'Readonly<Some<Percent>>', good: [1], bad: [] },
  { type: '[number, Percent, ...Large[]]', good: [500, 1, 1000], bad: [500, 1, 1] },
  { type: '[a: number, b?: Percent]', good: [500], bad: [1, 500] },
  { type: 'Record<string, Percent>', good: { a: 1 }, bad: { a: 101 } },
  { type: "Record<'a', Percent> & Record<'b', number>", good: { a: 1, b: 500 }, bad: { a: 500, b: 1 } },
  { type: '{ [key: string]: Percent }', good: { a: 1 }, bad: { a: 101 } },
  { type: 'Record<Name, number>', good: { a: 1 }, bad: { A: 1 } },
  { type: 'Record<Id, number>', good: { a: 1 }, bad: { a: 'many' } },
  { type: 'Record<Header, Percent>', good: { 'x-a': 1, other: 500 }, bad: { 'x-a': 500 } },
  { type: 'Percent | null', good: null, bad: 101 },
  { type: "Percent | 'auto'", good: 'auto', bad: 101 },
  { type: 'Percent | 0', good: 0, bad: -1 },
  { type: 'Percent | Large', good: 1000, bad: 500 },
  { type: 'Percent | number', good: 500, bad: 'many' },
  { type: 'Name | Some<Name>', good: ['a'], bad: [] },
  { type: "Percent & { brand: 'p' }", good: 1, bad: 101 },
  { type: 'Box<Percent>', good: { item: 1 }, bad: { item: 101 } },
  { type: 'Shares', good: { item: [1] }, bad: { item: [101] } },
  { type: "Shares['item'][number]", good: 1, bad: 101 },
  { type: "Partial<Omit<Box<Percent> & { b: 1 }, 'b'>>", good: {}, bad: { item: 101 } },
  { type: 'NonNullable<Percent | null>', good: 1, bad: 101 },
  { type: 'Exclude<Percent | Name, number>', good: 'a', bad: 'A' },
  { type: 'Deep<Box<Box<Percent[]>>>', good: { item: {} }, bad: { item: { item: [101] } } },
  { type: 'Renamed<Box<Percent>>', good: { my_item: 1 }, bad: { my_item: 101 } },
  { type: 'typeof sample', good: { item: 1, plain: 500 }, bad: { item: 101, plain: 1 } },
  { type: 'ReturnType<typeof make>', good: { item: 1 }, bad: { item: 101 } },
  { type: 'NoInfer<Percent>', good: 1, bad: 101 },
  {
    type: '[Tree<Percent>, Tree<number>]',
    good: [{ leaf: 1 }, { leaf: 1, next: { leaf: 500 } }],
    bad: [{ leaf: 1, next: { leaf: 500 } }, { leaf: 1 }],
  },
  {
    type: "{ kind: 'a'; n: Percent } | { kind: 'b'; n: Large }",
    good: { kind: 'b', n: 1000 },
    bad: { kind: 'b', n: 1 },
  },
  { type: '{ a: number; /** @maximum 5 */ b: number }', good: { a: 9, b: 5 }, bad: { a: 1, b: 6 } },
  { type: '{ /** @maximum 5 */ [key: string]: number }', good: { a: 5 }, bad: { a: 6 } },
  { type: '{\n/** @maximum 5 */\n/** How many. */\nn: number }', good: { n: 5 }, bad: { n: 6 } },
];

let keys = [];

beforeAll(async () => {
  const list = CASES.map(({ type }) => `configuration<{ value: ${type} }>('c')`);
  const project = createProject({ 'keys.ts': `${PRELUDE}export const keys = [${list.join(',\n')}];` });
  expect(formatDiagnostics(build(project.dir).diagnostics)).toBe('');
  ({ keys } = await import(pathToFileURL(project.path('dist/keys.js')).href));
});

test.each(CASES.map((each, index) => ({ ...each, index })))('$type', ({ good, bad, index }) => {
  const { validate } = keys[index].schema['~standard'];
  expect(validate({ value: good })).toEqual({ value: { value: good } });
  expect(validate({ value: bad }).issues?.[0].path[0]).toBe('value');
});

test("tags that share a line with their keys survive a library's declaration files", async () => {
  const library = createProject({
    'package.json': { name: 'logins', type: 'module', types: 'dist/index.d.ts' },
    'tsconfig.json': { compilerOptions: { declaration: true, module: 'nodenext' }, files: ['index.ts'] },
    'index.ts': 'export interface Login { /** @secret */ pin: string; user: string; /** @secret */ phrase: string }',
  });
  expect(formatDiagnostics(build(library.dir).diagnostics)).toBe('');
  const project = createProject({
    'key.ts': `import { configuration } from 'mortise'; import type { Login } from 'logins';
export const key = configuration<Login>('login');`,
  });
  project.link('logins', library.dir);
  expect(formatDiagnostics(build(project.dir).diagnostics)).toBe('');
  const { key } = await import(pathToFileURL(project.path('dist/key.js')).href);
  expect(key.schema['~standard'].jsonSchema.input().properties).toEqual({
    pin: { type: 'string', writeOnly: true },
    user: { type: 'string' },
    phrase: { type: 'string', writeOnly: true },
  });
});

test('@secret on the field that takes a configuration covers all of it, and the bases of a class keep tags', async () => {
  const project = createProject({
    'main.ts': `import { Component, ConfigurationDependency } from 'mortise';
/** @secret */
type Secret = string;
@Component export class Vault {
  /** @secret */
  @ConfigurationDependency config!: { key: string };
}
abstract class Base<T> { constructor(readonly config: { key: T; user: string }) {} }
@Component({ factoryPid: 'safe' }) export class Safe extends Base<Secret> {}`,
  });
  expect(formatDiagnostics(build(project.dir).diagnostics)).toBe('');
  const runtime = createRuntime();
  runtime.add(await import(pathToFileURL(project.path('dist/main.js')).href));
  const redacted = async (pid) => {
    await runtime.config.update(pid, { key: 'open sesame', user: 'ann' });
    return runtime.config.redacted(pid);
  };
  expect(await redacted('Vault')).toEqual({ key: '[secret]', user: '[secret]' });
  expect(await redacted('safe~a')).toEqual({ key: '[secret]', user: 'ann' });
  await runtime.stop();
});
