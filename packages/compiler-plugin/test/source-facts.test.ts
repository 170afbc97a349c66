// What the source says, and neither the checker nor the running code remembers.
import { pathToFileURL } from 'node:url';
import { build as bundle } from 'esbuild';
import { createRuntime } from 'mortise';
import { build, check, formatDiagnostics } from 'mortise/compiler';
import mortise from 'mortise/esbuild';
import { beforeAll, expect, test } from 'vitest';
import { createProject } from '../../../test/support/project.js';

const project = createProject({
  'aliases.ts': `
import { AspectService, Component, ServiceDependency, service } from 'mortise';
const createMailer = () => ({ send: (): string => 'sent' });
type Mailer = ReturnType<typeof createMailer>;
type Postman = Mailer;
type Reader<T> = Pick<Map<string, T>, 'get'>;
const sample = { id: 1 };
type Row = typeof sample;
interface Queue<T> { push(item: T): void }
export const ids = [service<Mailer>(), service<Postman>(), service<Reader<number>>(), service<Queue<Mailer>>()].map(({ id }) => id);
@Component export class Smtp implements Mailer { send() { return 'smtp' } }
@AspectService export class Loud implements Mailer { constructor(private next: Mailer) {} send() { return this.next.send() + '!' } }
@Component export class Signup {
  @ServiceDependency all!: Postman[];
  constructor(readonly mailer: Mailer, readonly maybe?: Mailer, readonly rows: Row[] = [{ id: 1 }]) {}
}`,
  'fallbacks.ts': `
import { Component, ConfigurationDependency, ServiceDependency, service } from 'mortise';
interface Prices { of(): number }
export const Prices = service<Prices>();
@Component export class Till {
  @ServiceDependency({ required: false }) plain: Prices = { of: () => 1 };
  @ServiceDependency #hidden?: Prices = { of: () => 2 };
  @ServiceDependency({ required: false, defaultImpl: { of: () => 3 } }) both: Prices = { of: () => 0 };
  @ServiceDependency({ required: false }) placeholder = {} as Prices;
  @ConfigurationDependency config?: { size: number } = { size: 4 };
  read() { return [this.plain.of(), this.#hidden?.of(), this.both.of(), this.placeholder.of(), this.config?.size] }
}`,
  'pids.ts': `
import { Component, ConfigurationDependency, createRuntime } from 'mortise';
class Printing {}
const Paper = class {};
const Same = Printing;
@Component class Printer {
  @ConfigurationDependency({ pidClass: Printing }) a!: {};
  @ConfigurationDependency({ pidClass: Paper }) b!: {};
  @ConfigurationDependency({ pidClass: Same }) c!: {};
}
const runtime = createRuntime();
runtime.add(Printer);
console.log(runtime.config.describe().map(({ pid }) => pid).sort().join());`,
  'current.ts':
    'export const later = () => [Object.groupBy([1], String), Promise.withResolvers(), new Set().union(new Set())];',
});
const load = (name) => import(pathToFileURL(project.path(`dist/${name}.js`)).href);

beforeAll(() => expect(formatDiagnostics(build(project.dir).diagnostics)).toBe(''));

test('an alias of a type without a name names the service', async () => {
  const { ids, Smtp, Loud, Signup } = await load('aliases');
  expect(ids).toEqual(['app#Mailer', 'app#Mailer', 'app#Reader<number>', 'app#Queue<app#Mailer>']);
  const runtime = createRuntime();
  runtime.add(Smtp, Loud, Signup);
  const { mailer, maybe, all, rows } = runtime.get(Signup);
  expect([mailer, maybe, ...all].map((each) => each.send())).toEqual(['smtp!', 'smtp!', 'smtp!']);
  expect(rows).toEqual([{ id: 1 }]);
  await runtime.stop();
  expect(formatDiagnostics((await check(project.path('aliases.ts'))).diagnostics)).toBe('');
});

test("an optional field's initial value stands in before a provider comes, and after it has gone", async () => {
  const { Till, Prices } = await load('fallbacks');
  const runtime = createRuntime();
  runtime.add(Till);
  const till = runtime.get(Till);
  expect(till.read()).toEqual([1, 2, 3, undefined, 4]);
  const registration = runtime.register(Prices, { of: () => 9 });
  expect(till.read()).toEqual([9, 9, 9, 9, 4]);
  await registration.unregister();
  expect(till.read()).toEqual([1, 2, 3, undefined, 4]);
  await runtime.stop();
});

test('the pid of pidClass survives a minifier', async () => {
  await bundle({
    entryPoints: [project.path('pids.ts')],
    outfile: project.path('minified.js'),
    bundle: true,
    minify: true,
    format: 'esm',
    external: ['mortise'],
    plugins: [mortise()],
  });
  expect(await project.node('minified.js')).toEqual({ code: 0, stdout: 'Paper,Printing,Printing\n', stderr: '' });
});

test("without a tsconfig.json, the language's current library is known", () => {
  expect(project.read('dist/current.js')).toContain('Object.groupBy');
});
