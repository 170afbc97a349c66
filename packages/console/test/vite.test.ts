// The console of a runtime that runs in a page. Mortise is installed, so Vite bundles it beforehand. The paint sample has it linked.
import { readdirSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { newPage } from '../../../test/support/browser.js';
import { createPackedProject } from '../../../test/support/packed.js';
import { clientOf, eventually, nodeOf, openView } from './support.js';

const SECRET = 'hunter2hunter2';
const clock = (start = '') => `import { Component, Start } from 'mortise';
  @Component export class Clock { @Start tick() { ${start} } }`;

const application = (plugins: string) =>
  createPackedProject(
    {
      'vite.config.js': `import { viteConsole } from 'mortise/console';
        import mortise from 'mortise/vite';
        export default { base: '/app/', plugins: [${plugins}] };`,
      'index.html': '<!doctype html><title>App</title><script type="module" src="/src/main.ts"></script>',
      'src/clock.ts': clock(),
      'src/main.ts': `import { component, configuration, createRuntime } from 'mortise';
        import { Clock } from './clock.js';
        interface Login {
          user: string;
          /** @secret */
          password: string;
        }
        const password = ${JSON.stringify([...SECRET])}.join('');
        const runtime = createRuntime();
        runtime.add(Clock);
        runtime.add(component('db').withConfiguration(configuration<Login>('db')).onStart(() => {
          throw new Error('refused ' + password);
        }));
        await runtime.config.update('db', { user: 'ann', password });
        Object.assign(globalThis, { runtime });`,
    },
    ['vite'],
  );

test("a page's runtime is shown to whoever has the token, without its secrets, as it changes", async (context) => {
  const [app, page] = [await newPage(context), await newPage(context)];
  const project = application('mortise(), viteConsole({ port: 0 })');
  project.env = { NO_COLOR: '1' };
  const vite = project.startNode('node_modules/vite/bin/vite.js', '--host', '127.0.0.1', '--port', '0');
  onTestFinished(() => void vite.process.kill());
  let output = '';
  vite.process.stdout.on('data', (text) => (output += text));
  await Promise.all([vite.printed('Console: '), vite.printed('/app/')]);
  const { url, token, get, call } = clientOf(/Console: (\S+)/.exec(output)[1]);
  const address = /http\S+\/app\//.exec(output)[0];
  const traffic = [];
  app.on('websocket', (socket) => {
    for (const way of ['framesent', 'framereceived']) socket.on(way, ({ payload }) => traffic.push(payload));
  });

  await page.goto(url);
  await page.getByRole('alert').getByText('No page with a runtime is open.').waitFor();
  await app.goto(address);
  await nodeOf(page, 'Clock active').waitFor();
  expect(readdirSync(project.path('node_modules/.vite/deps'))).toContain('mortise.js');
  await nodeOf(page, 'db failed').click();
  await page.getByText('db failed in start: refused [secret]', { exact: true }).waitFor();
  await openView(page, 'Timeline');
  await page.getByRole('main').getByText('Clock').first().waitFor();
  await openView(page, 'Configurations');
  await page.getByText('a runtime in a browser is only shown').waitFor();
  await app.evaluate(() => runtime.config.update('db', { ...runtime.config.get('db'), user: 'bob' }));
  await eventually(() => page.getByLabel('user', { exact: true }).inputValue()).toBe('bob');

  await openView(page, 'Events');
  project.write({ 'src/clock.ts': clock("throw new Error('no time');") });
  await page.getByRole('row', { name: /replacement Clock The replacement was undone.*no time/ }).waitFor();

  expect((await get('/api/state', { authorization: 'Bearer wrong' })).status).toBe(401);
  expect((await get('/api/state', { origin: new URL(address).origin })).status).toBe(403);
  expect((await call('PUT', '/api/configuration?pid=db', {})).status).toBe(403);
  expect((await get('/api/why?name=nobody')).json.causes).toEqual([]);
  const said = traffic.join();
  expect([said.includes('refused [secret]'), said.includes(SECRET), said.includes(token)]).toEqual([
    true,
    false,
    false,
  ]);

  await app.close();
  await page.getByRole('alert').getByText('No page with a runtime is open.').waitFor();
  expect((await get('/api/state')).status).toBe(503);
});

test('a build is the same with the console as without', async () => {
  const built = async (plugins) => {
    const project = application(plugins);
    expect((await project.node('node_modules/vite/bin/vite.js', 'build')).stdout).not.toContain('Console:');
    const assets = readdirSync(project.path('dist/assets')).map((file) => project.read(`dist/assets/${file}`));
    return [project.read('dist/index.html'), ...assets];
  };
  expect(await built('mortise(), viteConsole()')).toEqual(await built('mortise()'));
});
