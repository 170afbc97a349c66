import { pathToFileURL } from 'node:url';
import { createRuntime } from 'mortise';
import { build, formatDiagnostics } from 'mortise/compiler';
import { beforeAll, expect, test } from 'vitest';
import { createProject } from '../../../test/support/project.js';

const project = createProject({
  'keys.ts': `
import { configuration } from 'mortise';

/** @integer @minimum 1 @maximum 65535 */
type Port = number;
enum Level { Info = 'info', Warn = 'warn' }
interface Server {
  /**
   * Where to listen.
   * @default localhost
   */
  host: string;
  /** @default 8080 */
  port: Port;
  /** @secret @minLength 8 */
  token?: string;
  /** @default ['a'] @pattern ^[a-z]+$ @uniqueItems */
  tags: readonly string[];
  pool: {
    /** @default 4 */
    size: number;
    label?: string;
  };
  tls?: { cert?: string };
}
export const server = configuration<Server>('server');
export const derived = configuration<Partial<Omit<Server, 'tags' | 'pool' | 'tls' | 'token'>>>('derived');

export const shapes = configuration<{
  level: Level;
  flag: boolean | null;
  id: string | number;
  size: 'auto' | number;
  point: [x: number, y: number, label?: string];
  command: [string, ...number[]];
  limits: Record<string, number>;
  url: string & { brand: 'url' };
  delay: \`\${number}ms\`;
  extra: unknown;
  both: { a: 1 } & { b: -2 };
}>('shapes');

interface File {
  /** @default file */
  kind: 'file';
  /** @default /tmp */
  path: string;
}
interface Sql {
  kind: 'sql' | 'sqlite';
  url: string;
  /** @default 5 */
  connections: number;
}
export const storage = configuration<{ store: File | Sql | false }>('storage');

interface Menu {
  /** @default untitled */
  title: string;
  items?: Menu[];
  next?: Menu | null;
}
export const menu = configuration<Menu>('menu');
type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
export const json = configuration<{ value: Json }>('json');

/** @additionalProperties false */
interface Closed { only: string }
export const closed = configuration<Closed>('closed');
`,
  'server.ts': `
import { Component, ConfigurationDependency } from 'mortise';
@Component({ name: 'server' })
export class Server {
  @ConfigurationDependency config!: { port: number; secure: boolean; mode: 1 | 2; size: 'auto' | number };
}`,
});
let keys = {};

beforeAll(async () => {
  expect(formatDiagnostics(build(project.dir).diagnostics)).toBe('');
  keys = await import(pathToFileURL(project.path('dist/keys.js')).href);
});

const jsonOf = (name) => keys[name].schema['~standard'].jsonSchema.input();
const validate = (name, values) => keys[name].schema['~standard'].validate(values);
const faultsIn = (name, values) => [...new Set(validate(name, values).issues?.map(({ path }) => path.join('.')))];

test('JSDoc gives descriptions, constraints and defaults', () => {
  expect(jsonOf('server')).toEqual({
    type: 'object',
    properties: {
      host: { type: 'string', description: 'Where to listen.', default: 'localhost' },
      port: { type: 'integer', minimum: 1, maximum: 65535, default: 8080 },
      token: { type: 'string', writeOnly: true, minLength: 8 },
      tags: { type: 'array', items: { type: 'string', pattern: '^[a-z]+$' }, uniqueItems: true, default: ['a'] },
      pool: {
        type: 'object',
        properties: { size: { type: 'number', default: 4 }, label: { type: 'string' } },
        default: {},
      },
      tls: { type: 'object', properties: { cert: { type: 'string' } } },
    },
  });
});

test('defaults fill nested objects, but do not create an optional one', () => {
  expect(validate('server', {}).value).toEqual({ host: 'localhost', port: 8080, tags: ['a'], pool: { size: 4 } });
});

test('tags survive Omit and Partial', () => {
  const { host, port } = jsonOf('server').properties;
  expect(jsonOf('derived').properties).toEqual({ host, port });
});

const SHAPES = {
  level: 'warn',
  flag: null,
  id: 5,
  size: 'auto',
  point: [1, 2],
  command: ['sum', 1, 2],
  limits: { a: 1 },
  url: 'x',
  delay: '15ms',
  extra: [{}],
  both: { a: 1, b: -2 },
};

test('values of each shape are accepted as they are', () => {
  expect(validate('shapes', SHAPES)).toEqual({ value: SHAPES });
  expect(jsonOf('shapes').properties.id).toEqual({ type: ['string', 'number'] });
});

test.each([
  { change: { level: 'loud' }, path: 'level' },
  { change: { flag: 0 }, path: 'flag' },
  { change: { id: true }, path: 'id' },
  { change: { size: 'big' }, path: 'size' },
  { change: { point: [1] }, path: 'point' },
  { change: { point: [1, 2, 'a', 4] }, path: 'point' },
  { change: { command: ['sum', 'a'] }, path: 'command.1' },
  { change: { limits: { a: 'b' } }, path: 'limits.a' },
  { change: { url: 1 }, path: 'url' },
  { change: { delay: '15s' }, path: 'delay' },
  { change: { both: { a: 1 } }, path: 'both.b' },
])('$change is refused at $path', ({ change, path }) => {
  expect(faultsIn('shapes', { ...SHAPES, ...change })).toEqual([path]);
});

test('a discriminated union gets the defaults and errors of the member that applies', () => {
  expect(validate('storage', { store: { kind: 'sql', url: 'u' } }).value.store).toEqual({
    kind: 'sql',
    url: 'u',
    connections: 5,
  });
  expect(validate('storage', { store: {} }).value.store).toEqual({ kind: 'file', path: '/tmp' });
  expect(validate('storage', { store: false }).value.store).toBe(false);
  expect(faultsIn('storage', { store: { kind: 'sqlite' } })).toEqual(['store.url']);
  expect(faultsIn('storage', { store: { kind: 'tape' } })).toEqual(['store.kind']);
  expect(faultsIn('storage', { store: true })).toEqual(['store']);
});

test('recursive types are checked and filled at any depth', () => {
  expect(validate('menu', { items: [{ next: { next: null } }] }).value).toEqual({
    title: 'untitled',
    items: [{ title: 'untitled', next: { title: 'untitled', next: null } }],
  });
  expect(faultsIn('menu', { items: [{ items: [{ title: 1 }] }] })).toEqual(['items.0.items.0.title']);
  expect(faultsIn('json', { value: { a: [1, { b: [null, 'c', true] }] } })).toEqual([]);
});

test('unknown keys are refused only when the type says so', () => {
  expect(faultsIn('server', { other: 1 })).toEqual([]);
  expect(faultsIn('closed', { only: 'a', other: 1 })).toEqual(['other']);
});

test('the runtime converts text to what the schema asks for', async () => {
  const { Server } = await import(pathToFileURL(project.path('dist/server.js')).href);
  const runtime = createRuntime();
  runtime.add(Server);
  await runtime.config.update('server', { port: '80', secure: 'true', mode: '2', size: '7' });
  expect(runtime.get(Server).config).toEqual({ port: 80, secure: true, mode: 2, size: 7 });
  await runtime.stop();
});
