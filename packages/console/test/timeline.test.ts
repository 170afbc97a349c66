// The start-ups here run on a clock of the test's own, so load cannot change who was slowest.
import fc from 'fast-check';
import { aspect, component, createRuntime, factoryComponent, future, service } from 'mortise';
import { expect, onTestFinished, test, vi } from 'vitest';
import { newPage } from '../../../test/support/browser.js';
import { createProject } from '../../../test/support/project.js';
import { clientOf, eventually, expectAccessible, newRuntime, printedUrl, QUIET, serve } from './support.js';

const turn = () => new Promise(setImmediate);

/** As in a real thread, a timer that falls due during `block` fires after it. */
class Clock {
  now = 0;
  private timers = [];

  constructor() {
    const spy = vi.spyOn(performance, 'now').mockImplementation(() => this.now);
    onTestFinished(() => spy.mockRestore());
  }

  block = (milliseconds) => {
    this.now += milliseconds;
  };
  sleep = (milliseconds) => new Promise((run) => this.timers.push({ due: this.now + milliseconds, run }));

  /** Makes a change, and fires all the timers that follow from it. */
  async run(change) {
    const schedule = (run, milliseconds) => {
      const timer = { due: this.now + milliseconds, run, unref: () => (timer.due = Infinity) };
      this.timers.push(timer);
      return timer;
    };
    const { clearTimeout: clear } = globalThis;
    vi.stubGlobal('setTimeout', schedule);
    vi.stubGlobal('clearTimeout', (timer) => (this.timers.includes(timer) ? timer.unref() : clear(timer)));
    try {
      change();
      for (await turn(); this.timers.some(({ due }) => due < Infinity); await turn()) {
        const { due, run } = this.timers.sort((a, b) => a.due - b.due || 0).shift();
        this.now = Math.max(this.now, due);
        run();
      }
    } finally {
      vi.unstubAllGlobals();
    }
  }
}

/** Components that take so long, each in its own way. */
const waysOn = ({ block, sleep }: Clock) => ({
  start: (name, took) =>
    component(name)
      .useValue({})
      .onStart(() => sleep(took)),
  init: (name, took) =>
    component(name)
      .useValue({})
      .onInit(() => sleep(took)),
  factory: (name, took) => component(name).useFactory(() => sleep(took).then(() => ({}))),
  future: (name, took) =>
    component(name)
      .useValue({})
      .with(future(() => sleep(took), 'the licence')),
  constructor: (name, took) =>
    component(name).useClass(
      class {
        constructor() {
          block(took);
        }
      },
    ),
  'retried future'(name, took) {
    let attempts = 0;
    const licence = future(() => sleep(took / 4).then(() => ++attempts < 2 && Promise.reject(new Error('not yet'))));
    return component(name, { retry: { attempts: 5, delay: took / 2 } })
      .useValue({})
      .with(licence);
  },
  retry(name, took) {
    let attempts = 0;
    return component(name, { retry: { attempts: 5, delay: took / 2, factor: 1 } })
      .useValue({})
      .onStart(() => ++attempts < 3 && Promise.reject(new Error('not yet')));
  },
});

const key = (name) => service(`test#${name}`);
const namesOn = (path) => [...new Set(path.flatMap(({ name, blocking }) => (name && !blocking ? name : [])))];
const timeOn = (path, wanted) => path.reduce((sum, { name, from, to }) => sum + (name === wanted ? to - from : 0), 0);

async function open(runtime = newRuntime()) {
  const clock = new Clock();
  const served = await serve(runtime);
  const timeline = async (period = '') => (await served.get(`/api/timeline?period=${period}`)).json;
  return { runtime, clock, ways: waysOn(clock), timeline, ...served };
}

test('of random start-ups with a known slowest path, Timeline names that path and its slowest component', async () => {
  const way = fc.constantFrom('start', 'init', 'factory', 'future', 'constructor', 'retry', 'retried future');
  const chain = fc.array(fc.record({ way, took: fc.integer({ min: 1, max: 10 }) }), { minLength: 1, maxLength: 4 });
  const drawn = fc.record({
    chains: fc.array(chain, { minLength: 2, maxLength: 4 }),
    slow: fc.nat(3),
    order: fc.array(fc.nat(99), { minLength: 17, maxLength: 17 }),
    restarted: fc.nat(15),
  });
  const seen = new Set();
  const isNamed = async ({ chains, slow, order, restarted }) => {
    await using own = createRuntime({ logger: QUIET });
    const { clock, ways, timeline } = await open(own);
    // All the others together take 150 at most.
    const at = slow % chains[0].length;
    const parts = chains.flatMap((steps, c) =>
      steps.map(({ way, took }, i) => {
        const part = ways[way](`c${c}.${i}`, c === 0 && i === at ? 2000 : took).provides(key(`${c}.${i}`));
        return i > 0 ? part.withService(key(`${c}.${i - 1}`)) : part;
      }),
    );
    const app = chains.reduce((built, { length }, c) => built.withService(key(`${c}.${length - 1}`)), component('app'));
    const shuffled = [...parts, app].map((part, i) => [order[i], part]).sort((a, b) => a[0] - b[0]);
    await clock.run(() => own.add(shuffled.map(([, part]) => part)));
    const took = clock.now;
    const names = own.inspect().instances.flatMap(({ name }) => (/^c\d/.test(name) ? name : []));
    await clock.run(() => own.restart(names[restarted % names.length]));

    const { periods, period } = await timeline();
    const { way } = chains[0][at];
    seen.add(way);
    expect([periods.length, period.took, period.slowest.name]).toEqual([2, took, `c0.${at}`]);
    expect(period.slowest.took).toBeGreaterThanOrEqual(2000 - 150);
    expect(period.path.map(({ from }) => from)).toEqual([0, ...period.path.slice(0, -1).map(({ to }) => to)]);
    expect(period.path.at(-1).to).toBe(took);
    // A constructor holds up every chain, so any may end last.
    if (way === 'constructor') return;
    // A future runs from the beginning, so what comes before it in its chain is not waited for.
    const rest = [...chains[0].map((_, i) => `c0.${i}`).slice(at), 'app'];
    const found = namesOn(period.path);
    expect(way.endsWith('future') ? found : found.slice(-rest.length)).toEqual(rest);
    expect(found.filter((name) => !/^(c0|app)/.test(name))).toEqual([]);
  };
  await fc.assert(fc.asyncProperty(drawn, isNamed), { seed: 1, numRuns: 100 });
  expect(seen.size).toBe(7);
});

test('a start is not blamed for the time in which others kept the thread', async () => {
  const { runtime, clock, ways, timeline } = await open();
  const small = Array.from({ length: 200 }, (_, i) => ways.constructor(`small${i}`, 1));
  const app = component('app').withService(key('Quick'));
  await clock.run(() =>
    runtime.add(app, ways.start('quick', 1).provides(key('Quick')), ways.constructor('heavy', 500), small),
  );
  const { path, slowest } = (await timeline()).period;
  expect([slowest, timeOn(path, 'quick'), timeOn(path, undefined)]).toEqual([{ name: 'heavy', took: 500 }, 0, 200]);
});

test('the path goes through the aspect that held a service back, a child, and the later of two futures', async () => {
  const { runtime, clock, ways, timeline } = await open();
  const layer = (name, ranking, took) =>
    aspect(name, key('Db'), { ranking })
      .useFactory(() => ({}))
      .onStart(() => clock.sleep(took));
  const child = ways.start('child', 40).provides(key('Child'));
  const parent = component('parent')
    .withService(key('Db'))
    .onStart((_, context) => clock.sleep(30).then(() => void context.runtime.add(child)));
  await clock.run(() =>
    runtime.add(
      ways
        .future('db', 5)
        .with(future(() => clock.sleep(10), 'the key'))
        .provides(key('Db')),
      layer('slow', 1, 20),
      layer('quick', 2, 1),
      parent,
      component('app').withService(key('Child')),
      component('never').withConfiguration('absent'),
    ),
  );
  const { path, rows, took, isOver } = (await timeline()).period;
  expect([took, isOver, namesOn(path)]).toEqual([100, true, ['db', 'slow/db', 'parent', 'child', 'app']]);
  expect(path).toContainEqual({ name: 'db', label: 'waiting for the key', from: 5, to: 10 });
  expect(rows.find(({ name }) => name === 'never').steps).toEqual([
    { kind: 'wait', label: 'waiting for the configuration absent', from: 0, to: 100, unfinished: true },
  ]);
});

test('what comes later is a period of its own, and only the start-up and the latest twenty are kept', async () => {
  const { runtime, clock, ways, timeline, handle } = await open();
  const pool = factoryComponent('pool', 'pool', { lazy: { by: 'tenant' } }).useFactory(() => ({}));
  await runtime.config.update('pool~a', { tenant: 'a' });
  await clock.run(() =>
    runtime.add(ways.start('db', 50), ways.start('mail', 7).withConfiguration('mail'), pool.provides(key('Pool'))),
  );
  const startUp = (await timeline()).period;
  await clock.run(() => runtime.acquire(key('Pool'), { tenant: 'a' }).then((lease) => lease[Symbol.dispose]()));
  clock.block(60_000);
  await clock.run(() => runtime.config.update('mail', {}));
  const { periods, period } = await timeline(2);
  expect(periods.map(({ cause }) => cause).slice(1)).toEqual(['pool/a woke', 'mail could start']);
  expect(period.slowest).toEqual({ name: 'mail', took: 7 });
  for (let i = 0; i < 25; i++) {
    clock.block(2000);
    await clock.run(() => runtime.restart('db'));
  }
  expect(await timeline()).toEqual({ period: startUp, periods: expect.objectContaining({ length: 21 }) });
  expect((await timeline(2)).period).toBeUndefined();

  // The record ends with the console.
  await handle.remove();
  const again = await serve(runtime);
  expect((await again.get('/api/timeline')).json).toMatchObject({
    periods: [{ id: 0 }],
    period: { unseen: 3, path: [] },
  });
});

test('a period that is full says so, and names no path', async () => {
  const { runtime, timeline } = await open();
  const twice = (name) =>
    component(name)
      .onInit(() => {})
      .onStart(() => {});
  runtime.add(Array.from({ length: 17_000 }, (_, i) => twice(`c${i}`)));
  expect((await timeline()).period).toMatchObject({ dropped: 1000, path: [] });
});

test('a thenable is asked once, as it is without a console', async () => {
  const { runtime } = await open();
  const then = vi.fn((resolve) => resolve());
  await runtime.add(component('query').onStart(() => ({ then }))).ready();
  expect(then).toHaveBeenCalledOnce();
});

test('the command records from the first constructor, though it adds the console last', async (context) => {
  const running = createProject({
    'app.ts': `import { Component } from 'mortise'; @Component export class Early {}`,
  }).startMortise('run', '--console', '0');
  context.onTestFinished(() => {
    running.process.kill();
    return running.ended;
  });
  const { period } = (await clientOf(await printedUrl(running)).get('/api/timeline')).json;
  expect(period).toMatchObject({ unseen: 0, rows: [{ name: 'Early', steps: [{ label: 'its constructor' }] }] });
});

const pathOf = (page) =>
  eventually(() => page.getByRole('list', { name: 'Critical path' }).getByRole('listitem').allTextContents());

test('the page shows the path through a future, retries, a constructor and a pending start, and keeps its place', async (context) => {
  const page = await newPage(context);
  const { runtime, clock, ways, url } = await open();
  let finish: () => void;
  const web = component('web').onStart(() => finish ?? new Promise((resolve) => (finish = resolve)));
  await clock.run(() =>
    runtime.add(
      ways.future('keys', 100).provides(key('Keys')),
      ways.retry('db', 400).withService(key('Keys')).provides(key('Db')),
      ways.constructor('index', 200).withService(key('Db')).provides(key('Index')),
      ways.start('mail', 450).provides(key('Mail')),
      web.withService(key('Index')).withService(key('Mail')),
    ),
  );
  clock.block(900);
  const startUp = [
    '100 ms keys: waiting for the licence',
    '400 ms db: waiting for retries',
    '200 ms index: its constructor',
    '900 ms web: start',
  ];
  await page.goto(`${url}#timeline`);
  await pathOf(page).toEqual(startUp);
  await page.getByText('5 components in 1.60 s so far. web took the most of it: 900 ms.').waitFor();
  await page.getByRole('rowheader', { name: 'web critical path pending' }).waitFor();
  // It failed twice, and then started.
  await page.getByRole('rowheader', { name: 'db critical path', exact: true }).waitFor();
  finish();
  await turn();
  await clock.run(() => runtime.restart('mail'));
  await page.getByRole('option', { name: 'mail stopped, 1.60 s later' }).waitFor({ state: 'attached' });
  await page.getByText('5 components in 1.60 s. web took').waitFor();
  await pathOf(page).toEqual(startUp);

  await page.getByRole('link', { name: 'db', exact: true }).click();
  const attempts = page.getByRole('list', { name: 'Steps of db' }).getByText('failed');
  await eventually(() => attempts.count()).toBe(2);
  await expectAccessible(page);
  await page.getByLabel('Period').selectOption('1');
  await pathOf(page).toEqual(['450 ms mail: start']);
  await page.reload();
  await pathOf(page).toEqual(['450 ms mail: start']);
  await page.goBack();
  await eventually(() => attempts.count()).toBe(2);
  await page.reload();
  await eventually(() => attempts.count()).toBe(2);
  await page.goto(`${url}#timeline?period=7`);
  await page.getByText('That period is no longer on record.').waitFor();
});

test('a component is marked in the periods in which its last attempt failed', async (context) => {
  const page = await newPage(context);
  const runtime = newRuntime();
  const { url } = await serve(runtime);
  let isBroken = true;
  const start = () => isBroken && Promise.reject(new Error('no'));
  runtime.add(
    component('mail')
      .onStart(start)
      .onDestroy(() => {}),
    component('web').onStart(() => {}),
  );
  await runtime.settled();
  isBroken = false;
  await runtime.restart('mail');
  const failed = () => page.getByRole('rowheader', { name: 'failed' }).getByRole('link').allTextContents();
  await page.goto(`${url}#timeline`);
  await eventually(failed).toEqual(['mail']);
  await page.getByLabel('Period').selectOption('1');
  await eventually(() => page.getByRole('rowheader').getByRole('link').allTextContents()).toEqual(['mail']);
  expect(await failed()).toEqual([]);
});

test('a console that comes late says what it has not seen', async (context) => {
  const page = await newPage(context);
  const runtime = newRuntime();
  const clock = new Clock();
  let finish: () => void;
  const web = component('web').onStart(() => new Promise((resolve) => (finish = resolve)));
  await clock.run(() => runtime.add(waysOn(clock).start('db', 100).provides(key('Db')), web.withService(key('Db'))));
  const { url } = await serve(runtime);
  clock.block(300);
  await page.goto(`${url}#timeline`);
  await page.getByText('2 components had begun before the console was added.').waitFor();
  await pathOf(page).toEqual(['100 ms before the console was added', '300 ms web: start']);
  await page.getByRole('row', { name: 'db 100 ms' }).waitFor();
  finish();
});
