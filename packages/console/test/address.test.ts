// An address shows the same view later, and says so when it cannot. In a real browser.
import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { component, service } from 'mortise';
import { expect, test } from 'vitest';
import { newPage } from '../../../test/support/browser.js';
import { createProject } from '../../../test/support/project.js';
import { run, Stage, withComponents } from '../../framework/test/bundles/support.js';
import { eventually, expectAccessible, newRuntime, nodeOf, nodesOf, openView, printedUrl, serve } from './support.js';

test('filters outlast Back and a reload, and a search keeps to what is not running, best first', async (context) => {
  const page = await newPage(context);
  const runtime = newRuntime();
  const waiting = (name) => component(name).withService(service('test#Absent'));
  runtime.add(
    ['email', 'mailer', 'mail'].map(waiting),
    component('mailbox').onStart(() => {}),
  );
  await page.goto((await serve(runtime)).url);
  const search = page.getByRole('searchbox');
  const matches = () => page.getByRole('list', { name: 'Matches' }).getByRole('button').allTextContents();
  await search.pressSequentially('mail');
  await eventually(matches).toEqual(['mail', 'mailbox', 'mailer', 'email']);
  await page.getByLabel('Only what is not running').click();
  await eventually(matches).toEqual(['mail', 'mailer', 'email']);
  await page.reload();
  await eventually(matches).toEqual(['mail', 'mailer', 'email']);

  for (const view of ['Components', 'Services', 'Configurations', 'Events', 'Timeline']) {
    await openView(page, view);
    await page.getByRole('heading', { name: view, level: 1 }).waitFor();
    await search.fill(`${view} & #?`);
  }
  await page.getByLabel('Only the critical path').check();
  await page.reload();
  expect(await page.getByLabel('Only the critical path').isChecked()).toBe(true);
  for (const view of ['Timeline', 'Events', 'Configurations', 'Services', 'Components']) {
    await eventually(() => search.inputValue()).toBe(`${view} & #?`);
    await page.goBack();
  }
  await eventually(matches).toEqual(['mail', 'mailer', 'email']);
});

test('behind a proxy under a path, the page follows plug-ins that come and go', async (context) => {
  const page = await newPage(context);
  const stage = new Stage();
  const framework = await stage.launch();
  const { url, token } = await serve(framework.runtime);
  const strays = [];
  const proxy = createServer((incoming, outgoing) => {
    const { method, headers } = incoming;
    const path = /^\/ops\/console(\/.*)$/.exec(incoming.url)?.[1];
    if (!path) return strays.push(incoming.url) && outgoing.writeHead(404).end();
    const onward = request(url, { path, method, headers, agent: false }, (answer) =>
      answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers)),
    );
    incoming.pipe(onward).on('error', () => outgoing.destroy());
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  context.onTestFinished(() => proxy.close().closeAllConnections());
  await page.goto(`http://127.0.0.1:${proxy.address().port}/ops/console/?token=${token}`);

  const clock = stage.bundle('clock', { files: withComponents(`exports.all = [component('Clock')];`) });
  const bundle = await run(framework, clock);
  await nodeOf(page, 'Clock active').click();
  await page.getByRole('button', { name: 'Restart Clock' }).click();
  await page.getByText('Restarted Clock.').waitFor();
  await bundle.uninstall();
  await page.getByRole('heading', { name: 'Clock has gone' }).waitFor();
  await page.reload();
  await page.getByRole('heading', { name: 'Clock has gone' }).waitFor();
  await run(framework, clock);
  await page.getByRole('heading', { name: 'Clock', exact: true }).waitFor();
  expect(strays).toEqual([]);
});

test('a graph that was opened while the application was away is drawn when it is back', async (context) => {
  const page = await newPage(context);
  const first = newRuntime();
  first.add(component('same'));
  const { url, token } = await serve(first);
  await page.goto(`${url}#components`);
  await page.getByRole('row', { name: 'same' }).waitFor();
  await first.stop();
  await page.getByRole('alert').getByText('cannot be reached').waitFor();
  await openView(page, 'Graph');
  await page.getByRole('heading', { name: 'Graph', level: 1 }).waitFor();
  const second = newRuntime();
  second.add(component('same'));
  await serve(second, { port: Number(new URL(url).port), token });
  await nodeOf(page, 'same active').waitFor();
});

test('an open graph is drawn anew when the application comes back with other components and wiring', async (context) => {
  const page = await newPage(context);
  const [Db, Cache] = [service('test#Db'), service('test#Cache')];
  const first = newRuntime();
  first.add(component('db').useValue({}).provides(Db), component('shop').withService(Db), component('old'));
  const { url, token } = await serve(first);
  await page.goto(url);
  await nodeOf(page, 'old active').click();
  await first.stop();
  await page.getByRole('alert').getByText('cannot be reached').waitFor();

  const second = newRuntime();
  const cache = component('cache').useValue({}).provides(Cache).withService(Db);
  second.add(component('db').useValue({}).provides(Db), cache, component('shop').withService(Cache), component('new'));
  await serve(second, { port: Number(new URL(url).port), token });
  await page.getByRole('heading', { name: 'old has gone' }).waitFor();
  await nodeOf(page, 'new active').waitFor();
  const places = () =>
    nodesOf(page).evaluateAll((nodes) => nodes.map((node) => JSON.stringify(node.getBoundingClientRect())));
  // Four components and two services, each in a place of its own.
  await eventually(async () => [(await places()).length, new Set(await places()).size]).toEqual([6, 6]);
  await eventually(() => page.getByRole('group', { name: 'Graph' }).locator('.edge').count()).toBe(4);
  await nodeOf(page, 'shop active').click();
  await page.getByRole('link', { name: 'cache', exact: true }).waitFor();
});

test('a stale token gives a page that says what to do', async (context) => {
  const page = await newPage(context);
  const { url, get } = await serve(newRuntime());
  expect((await page.goto(new URL('/?token=of-an-earlier-launch', url).href)).status()).toBe(401);
  await page.getByText('Open the address that it printed last').waitFor();
  await expectAccessible(page);
  expect((await get('/api/state', { authorization: '', accept: 'text/html' })).json.error).toContain('token');
});

test('after an edit, a failure shows the line that threw, or none', async (context) => {
  const page = await newPage(context);
  const files = {
    'app.ts': `import { Component, Start } from 'mortise';
      import { fail } from 'library';
      @Component export class Own { @Start start() { throw new Error('as it ran'); } }
      @Component export class Other { @Start start() { return fail(); } }`,
    'node_modules/library/package.json': { name: 'library', type: 'module', main: 'index.js' },
    'node_modules/library/index.d.ts': 'export function fail(): Promise<void>;',
    'node_modules/library/index.js': `export async function fail() { await null; throw new Error('in a library'); }`,
  };
  const project = createProject(files);
  const running = project.startMortise('run', '--console', '0');
  context.onTestFinished(() => {
    running.process.kill();
    return running.ended;
  });
  const url = await printedUrl(running);
  for (const file of ['app.ts', 'node_modules/library/index.js']) project.write({ [file]: `\n\n${files[file]}` });
  await page.goto(url);
  await nodeOf(page, 'Own failed').click();
  expect(await page.locator('mark').textContent()).toContain('as it ran');
  await nodeOf(page, 'Other failed').click();
  await page.getByText('written after the application started').waitFor();
  expect(await page.locator('mark').count()).toBe(0);
});
