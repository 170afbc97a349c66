import { join } from 'node:path';
import { type Graph, graph, renderGraph } from 'mortise/compiler';
import { beforeAll, expect, test } from 'vitest';
import { CHECKOUT, createProject } from '../../../test/support/project.js';

const ODD = '"] <script>&amp; \\N `x` %%{init}';
const project = createProject({
  'main.ts': `import { AdapterService, AspectService, Component, ServiceDependency } from 'mortise';
interface Store { get(): void }
interface Mail { send(): void }
interface Clock { now(): void }
@Component({ properties: { kind: 'file' } }) export class Files implements Store { get() {} }
@Component({ factoryPid: 'sql', properties: { kind: 'sql' } }) export class Sql implements Store { get() {} }
@AspectService({ ranking: 1, filter: '(kind=sql)' }) export class Cache implements Store { constructor(next: Store) {} get() {} }
@AspectService({ ranking: 9, guard: true }) export class Gate implements Store { constructor(next: Store) {} get() {} }
@AspectService export class Retry implements Mail { constructor(next: Mail) {} send() {} }
@AdapterService export class Rest { constructor(store: Store) {} }
@Component export class Shop {
  @ServiceDependency({ filter: '(kind=tape)' }) archive!: Store;
  @ServiceDependency clock?: Clock;
  constructor(mail: Mail) {}
}
@Component({ name: ${JSON.stringify(ODD)}, provides: [], properties: { note: 'a\\n\\0b' } }) export class Odd {}`,
});
let drawn: Graph;
beforeAll(() => {
  drawn = graph(project.dir).graph as Graph;
});

test('it shows chains in their order, adapters, factories and what is missing', () => {
  const name = (id) => drawn.nodes.find((node) => node.id === id)?.name;
  const edges = drawn.edges.map(
    ({ from, to, kind, missing }) => `${name(from)} ${kind} ${name(to)}${missing ? '!' : ''}`,
  );
  expect(edges.sort()).toEqual([
    'Cache wraps Sql',
    'Gate wraps Cache',
    'Gate wraps Files',
    'Rest adapts Store',
    'Retry wraps Mail!',
    'Shop optional Clock',
    'Shop requires Mail!',
    'Shop requires Store!',
    'Sql configuration sql~*',
    'Store provider Gate',
  ]);
  expect(drawn.nodes.filter(({ missing }) => missing)).toMatchObject([{ name: 'Mail', service: 'app#Mail' }]);
  expect(drawn.nodes.find((node) => node.name === 'Sql')).toMatchObject({ kind: 'factory', location: 'main.ts:6' });
});

test.each(['mermaid', 'dot', 'json'] as const)('as %s', async (format) => {
  await expect(await renderGraph(drawn, format)).toMatchFileSnapshot(`golden/graph/wiring.${format}`);
});

test('in the SVG a name stays text, and nothing is fetched', async () => {
  const svg = await renderGraph(drawn, 'svg');
  const named = { amp: '&', lt: '<', gt: '>', quot: '"' };
  const texts = [...svg.matchAll(/<text[^>]*>([^<]*)</g)].map(([, text]) =>
    text.replace(/&(#?)(\w+);/g, (_, isNumber, code) => (isNumber ? String.fromCodePoint(Number(code)) : named[code])),
  );
  expect(texts).toContain(ODD);
  expect(texts).toContain('note=a \uFFFDb');
  expect(svg).not.toMatch(/<script|href=|<image|<!DOCTYPE/);
});

test('the SVG has one title, for screen readers', async () => {
  expect((await renderGraph(drawn, 'svg')).match(/<title>.*/g)).toEqual([
    '<title>How the components are wired</title>',
  ]);
});

test('an unknown format is refused', () =>
  expect(renderGraph(drawn, 'png' as never)).rejects.toThrow('There is no graph format "png"'));

test('the picture in the manual is that of the tenants sample', async () => {
  const tenants = graph(join(CHECKOUT, 'samples/tenants')).graph as Graph;
  await expect(await renderGraph(tenants, 'svg')).toMatchFileSnapshot(join(CHECKOUT, 'docs/images/graph.svg'));
});

const intercepted = createProject({
  'main.ts': `import { component, interceptor, service } from 'mortise';
export const own = component('own').useValue({}).provides(service<object>('mortise#ShellCommand'));
export const link = component('link').useValue({}).provides(service<object>('mortise/cluster#Link'));
export const store = component('store').useValue({}).provides(service<object>('app#Store'));
export const audit = interceptor('audit', { filter: '(objectClass=*)' }).useValue({ intercept: (call) => call.proceed() });`,
});

test("an interceptor of every key wraps none of Mortise's own", () => {
  const { nodes, edges } = graph(intercepted.dir).graph as Graph;
  const wrapped = edges.filter(({ kind }) => kind === 'wraps').map(({ to }) => nodes.find(({ id }) => id === to)?.name);
  expect(wrapped).toEqual(['store']);
});
