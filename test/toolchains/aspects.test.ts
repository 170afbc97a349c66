// Forwarding, interceptors and OpenTelemetry, on the packed package.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { createPackedProject } from '../support/packed.js';
import { CHECKOUT } from '../support/project.js';

const SDK = ['api', 'context-async-hooks', 'sdk-trace-base'].map((name) => `@opentelemetry/${name}`);
const TSC = join(CHECKOUT, 'node_modules/typescript/bin/tsc');

/** The example under a heading of the manual, and what it prints. */
function exampleIn(page: string, heading: string) {
  const text = readFileSync(join(CHECKOUT, 'docs', page), 'utf8').split(`# ${heading}\n`)[1];
  const [, source, stdout] = /```ts\n(.*?)```\n```text output\n(.*?)```/s.exec(text);
  return { source, outcome: { code: 0, stdout, stderr: '' } };
}

test("the manual's examples run with no OpenTelemetry installed, also where code cannot be compiled", async () => {
  const examples = ['Forwarding', 'Interceptors', 'Guards that forward'].map((each) => exampleIn('aspects.md', each));
  const project = createPackedProject();
  for (const [i, { source }] of examples.entries())
    project.write({ [`e${i}/package.json`]: { name: `e${i}`, type: 'module' }, [`e${i}/main.ts`]: source });
  expect(await project.mortise('build')).toMatchObject({ code: 0, stderr: '' });
  for (const [i, { outcome }] of examples.entries()) {
    expect(await project.node(`dist/e${i}/main.js`)).toEqual(outcome);
    expect(await project.node('--disallow-code-generation-from-strings', `dist/e${i}/main.js`)).toEqual(outcome);
  }

  const bundled = (contents: string) =>
    buildSync({ stdin: { contents, resolveDir: project.dir }, bundle: true, format: 'esm', write: false })
      .outputFiles[0].text;
  expect(bundled("export { aspect } from 'mortise';")).toContain('does not let');
  expect(bundled("export { component, createRuntime } from 'mortise';")).not.toMatch(/does not let|Telemetry/);
});

test("the manual's example of OpenTelemetry runs", async () => {
  const { source, outcome } = exampleIn('telemetry.md', 'OpenTelemetry');
  expect(await createPackedProject({ 'main.ts': source }, SDK).mortise('run', 'main.ts')).toEqual(outcome);
});

test('exported from a folder, they are run, checked and drawn', async () => {
  const files = {
    'sdk.ts': `import { trace } from '@opentelemetry/api';
import { BasicTracerProvider } from '@opentelemetry/sdk-trace-base';
const done = async () => {};
const printer = { onStart() {}, onEnd: ({ name }: { name: string }) => console.log('span', name), forceFlush: done, shutdown: done };
trace.setGlobalTracerProvider(new BasicTracerProvider({ spanProcessors: [printer] }));`,
    'shop.ts': `import { AspectService, Component, interceptor, Start } from 'mortise';
export interface Prices { priceOf(item: string): number; currency(): string }
@Component({ properties: { traced: true } })
export class List implements Prices { priceOf() { return 5; } currency() { return 'EUR'; } }
@AspectService({ guard: true, forward: ['currency'] })
export class Free implements Partial<Prices> { priceOf() { return 0; } }
export const lower = interceptor('lower', { filter: { traced: true } })
  .useValue({ intercept: (call) => String(call.proceed()).toLowerCase() });
@Component export class Till {
  constructor(private readonly prices: Prices) {}
  @Start ring() { console.log(this.prices.priceOf('saw'), this.prices.currency()); }
}`,
    'telemetry.ts': `import './sdk.js';
import { telemetry, traceCalls } from 'mortise/opentelemetry';
export const observed = [telemetry(), traceCalls({ filter: { traced: true } })];`,
  };
  const project = createPackedProject(files, SDK);
  const running = project.startMortise('run');
  await running.printed('span start Till');
  running.process.kill('SIGTERM');
  const { stdout } = await running.ended;
  expect(stdout).toMatch(/span start List\n.*span Prices.currency\n0 eur\n.*span stop Till\n.*span stop List\n/s);

  const [check, graph] = await Promise.all([project.mortise('check'), project.mortise('graph', '--format', 'json')]);
  expect([check.code, `${check.stdout}${check.stderr}`]).toEqual([0, expect.not.stringContaining('MT')]);
  const { nodes, edges } = JSON.parse(graph.stdout);
  const nodeOf = (id: string) => nodes.find((node) => node.id === id);
  const wraps = edges
    .filter(({ kind }) => kind === 'wraps')
    .map(({ from, to }) => [nodeOf(from).name, nodeOf(to).name]);
  expect(wraps).toEqual([
    ['Free', 'lower'],
    ['lower', 'List'],
  ]);
  expect(nodes.find(({ name }) => name === 'lower').details).toEqual(['interceptor', '{"traced":true}']);
});

test('with mortise/reflect, tsc alone builds an aspect that forwards, and refuses a misspelt override', async () => {
  const main = (
    method: string,
  ) => `import { AspectService, Component, createRuntime, type Overrides } from 'mortise/reflect';
abstract class Clock { abstract now(): number; abstract zone(): string }
@Component({ provides: Clock }) class Fixed implements Clock { #zone = 'UTC'; now() { return 12; } zone() { return this.#zone; } }
@AspectService({ service: Clock, forward: true })
class Late implements Overrides<Clock, Late> {
  constructor(private readonly next: Clock) {}
  ${method}() { return this.next.now() + 1; }
}
const runtime = createRuntime();
runtime.add(Fixed, Late);
console.log(runtime.get(Clock).now(), runtime.get(Clock).zone());`;
  const compilerOptions = {
    ...{ strict: true, skipLibCheck: true, module: 'nodenext', target: 'es2022', types: [] },
    ...{ experimentalDecorators: true, emitDecoratorMetadata: true },
  };
  const project = createPackedProject({
    'right.ts': main('now'),
    'wrong.ts': main('nwo'),
    'tsconfig.json': { compilerOptions },
  });
  const { stdout } = await project.node(TSC);
  expect(stdout.match(/^\w+\.ts\(\d+/gm)).toEqual(['wrong.ts(7']);
  expect(await project.node('right.js')).toEqual({ code: 0, stdout: '13 UTC\n', stderr: '' });
});
