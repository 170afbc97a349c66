// Whether the graph can be read, in a real browser.
import { adapter, aspect, component, factoryComponent, service } from 'mortise';
import { expect, test } from 'vitest';
import { newPage } from '../../../test/support/browser.js';
import { eventually, newRuntime, nodesOf, serve } from './support.js';

const [Database, Route, Clock] = ['Database', 'Route', 'Clock'].map((name) => service(`test#${name}`));
const make = () => ({});

test('60 components have labels that can be read and told apart, and the legend has all that is drawn', async (context) => {
  const page = await newPage(context);
  const runtime = newRuntime();
  const long = (word) => `a-component-with-a-very-long-name-for-${word}-that-differs-only-in-its-middle`;
  runtime.add(
    factoryComponent('TenantDatabase', 'db').useFactory(make).provides(Database),
    adapter('ArticleRoutes', Database).useFactory(make).provides(Route),
    adapter('ProfileRoutes', Database).useFactory(make).provides(Route),
    aspect('AccessGuard', Route).useFactory(make),
    component('server').withService(Route, { field: 'routes', many: true }).useFactory(make),
    component(long('mail')).withConfiguration('mail').useFactory(make).provides(Clock),
    component(long('post')).withConfiguration('post').useFactory(make).provides(Clock),
  );
  for (const name of ['left', 'right']) runtime.child(name).add(component('twin').useFactory(make));
  for (let n = 0; n < 11; n++) await runtime.config.update(`db~tenant-${n}`, {});
  expect(runtime.inspect().instances).toHaveLength(60);
  await page.goto((await serve(runtime)).url);
  await eventually(() => page.locator('.node.card').count()).toBe(60);

  const drawn = await nodesOf(page).evaluateAll((nodes) =>
    nodes.map((node) => {
      const texts = [...node.querySelectorAll('.label, .caption')];
      const scale = node.getBoundingClientRect().width / node.offsetWidth;
      return {
        text: texts.map((each) => each.textContent).join(' '),
        pixels: Math.min(...texts.map((each) => scale * Number.parseFloat(getComputedStyle(each).fontSize))),
        isCut: texts.some((each) => each.scrollWidth > each.clientWidth),
        shape: node.classList.item(2),
        tone: node.dataset.tone,
      };
    }),
  );
  const texts = drawn.map(({ text }) => text);
  expect(texts.filter((text, index) => texts.indexOf(text) !== index)).toEqual([]);
  expect(drawn.filter(({ pixels, isCut }) => pixels < 10 || isCut)).toEqual([]);
  await page.getByText('Part of the graph is out of view.').waitFor();
  await page.getByRole('button', { name: 'Fit the graph' }).click();
  await page.getByText('Part of the graph is out of view.').waitFor({ state: 'hidden' });

  const lines = await page.locator('.edges .edge').evaluateAll((all) => all.map((each) => each.classList.item(1)));
  const marks = new Set([
    ...drawn.flatMap(({ shape, tone }) => [`[data-shape=${shape}]`, `[data-tone=${tone}]`]),
    ...lines.map((style) => `.edge.${style}`),
  ]);
  expect(marks.size).toBeGreaterThan(12);
  for (const mark of marks) expect(await page.getByLabel('Legend').locator(mark).count(), mark).toBe(1);
});

/** The nodes at the two ends of each edge of a style, as they are drawn. */
const edgesOf = (page, style) =>
  page.locator(`.edges .edge.${style}`).evaluateAll((paths) =>
    paths.map((path) =>
      [0, path.getTotalLength()].map((length) => {
        const { x, y } = path.getPointAtLength(length).matrixTransform(path.getScreenCTM());
        const distanceTo = (node) => {
          const { left, right, top, bottom } = node.getBoundingClientRect();
          return Math.hypot(Math.max(left - x, 0, x - right), Math.max(top - y, 0, y - bottom));
        };
        return [...document.querySelectorAll('.node')].sort((a, b) => distanceTo(a) - distanceTo(b))[0].textContent;
      }),
    ),
  );

test('an adapter points at its own target, though another has the same name', async (context) => {
  const page = await newPage(context);
  const runtime = newRuntime();
  for (const node of ['left', 'right'])
    runtime.register(Database, {}, { 'service.name': 'db@web', 'service.imported': true, 'service.node': node });
  let made = 0;
  runtime.add(
    adapter('routes', Database).useFactory(() => (made++ === 0 ? {} : Promise.reject(new Error('no')))),
    aspect('cache', Database).useFactory(make),
  );
  await page.goto((await serve(runtime)).url);
  const edge = (from, to) => [expect.stringMatching(from), expect.stringMatching(to)];
  await eventually(() => edgesOf(page, 'required').catch(() => [])).toEqual([
    edge(/routes.*active/, /on left/),
    edge(/routes.*failed/, /on right/),
  ]);
  const ends = await page.locator('.edges .edge.layer').evaluateAll((all) =>
    all.map((path) =>
      path
        .getAttribute('d')
        .split(/[A-Z ,]+/)
        .slice(-2)
        .join(),
    ),
  );
  expect(new Set(ends).size).toBe(2);
});
