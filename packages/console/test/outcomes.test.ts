// What the page says of an action, in a real browser.
import { aspect, component, configuration, factoryComponent, service } from 'mortise';
import { create } from 'tar';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { newPage } from '../../../test/support/browser.js';
import { run, Stage, withComponents } from '../../framework/test/bundles/support.js';
import { eventually, expectAccessible, newRuntime, nodeOf, openView, serve } from './support.js';

const Db = service('test#Db');
const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
const noticeOf = (page) => page.getByRole('status', { name: 'Outcome' }).locator('.notice');
const outcomeOf = (page) =>
  eventually(() => noticeOf(page).evaluate((notice) => `${notice.dataset.tone}: ${notice.textContent}`));

test('a restart says that it failed again with every cause, that it hangs, and that it is done', async (context) => {
  const page = await newPage(context);
  const runtime = newRuntime();
  const fail = (text) => () => {
    const socket = new Error('no route', { cause: 'cable unplugged' });
    throw new Error(text, { cause: new Error('login with open sesame failed', { cause: socket }) });
  };
  let start: () => unknown = fail('first try');
  const Settings = configuration('db', z.object({ password: z.string() }), { secret: ['password'] });
  runtime.add(
    component('db')
      .useValue({})
      .provides(Db)
      .withConfiguration(Settings)
      .onStart(() => start()),
  );
  await runtime.config.update('db', { password: 'open sesame' });
  const { url, call } = await serve(runtime);
  await page.goto(`${url}#components`);

  start = fail('second try');
  await press(page, 'Restart db');
  const chain = 'Caused by: login with [secret] failed\nCaused by: no route\nCaused by: cable unplugged';
  await outcomeOf(page).toBe(
    `bad: Asked db to restart. db is not running.db failed in start: second try\n${chain} Show db`,
  );
  await expectAccessible(page);
  await page.getByRole('link', { name: 'Show db' }).click();
  await page.getByRole('region', { name: 'Why is this not' }).getByText('Caused by: cable unplugged').waitFor();

  let finish: () => void;
  start = () => new Promise((resolve) => (finish = resolve));
  await press(page, 'Restart db');
  await outcomeOf(page).toMatch(/^busy: .*db is still pending.*it is still in start/);
  finish();
  start = () => {};
  await outcomeOf(page).toBe('good: Restarted db.');
  expect((await call('POST', '/api/restart?name=db')).status).toBe(204);
  expect((await call('POST', '/api/restart?name=db&wait=soon')).status).toBe(400);
  expect((await call('POST', '/api/restart?name=nobody&wait=false')).status).toBe(400);
});

test('a restart names the user that did not come back', async (context) => {
  const page = await newPage(context);
  const runtime = newRuntime();
  let starts = 0;
  runtime.add(
    component('db').useValue({}).provides(Db),
    component('shop')
      .withService(Db)
      .onStart(() => starts++ > 0 && Promise.reject(new Error('only once'))),
  );
  await page.goto(`${(await serve(runtime)).url}#components`);
  await press(page, 'Restart db');
  await outcomeOf(page).toMatch(/^bad: Restarted db\. shop is not running\.shop failed in start: only once/);
});

test.for([false, true])('an uploaded bundle is judged by its components (isolated: %s)', async (isolate, context) => {
  const page = await newPage(context);
  const stage = new Stage();
  const framework = await stage.launch();
  await page.goto(`${(await serve(framework.runtime)).url}#bundles`);
  async function upload(button, version, code) {
    const files = {
      'package.json': JSON.stringify({ name: 'clock', version, mortise: {} }),
      ...withComponents(`exports.all = [component('Clock')${code}];`),
    };
    for (const [file, text] of Object.entries(files)) stage.write(`package/${file}`, text);
    const buffer = create({ gzip: true, cwd: stage.dir }, ['package']).concat();
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press(page, button)]);
    await chooser.setFiles({ name: 'clock.tgz', mimeType: 'application/gzip', buffer: await buffer });
  }
  await page.getByLabel('Isolate').setChecked(isolate);
  await upload('Install a bundle', '1.0.0', `.onStart(() => { throw new Error('no time', { cause: 'no sun' }); })`);
  await press(page, 'Start clock');
  await outcomeOf(page).toMatch(/^bad: Started clock\. Clock is not running\..*no time\s+Caused by: no sun/);
  await upload('Update clock', '2.0.0', `.withService(service('test#Sun'))`);
  await outcomeOf(page).toMatch(/^waiting: Updated clock to 2\.0\.0\. Clock is not running\..*nothing provides Sun/);
  await upload('Update clock', '3.0.0', '');
  await outcomeOf(page).toBe('good: Updated clock to 3.0.0.');
});

test('a slow activator is pending, and its failure has every cause', async (context) => {
  const page = await newPage(context);
  const stage = new Stage();
  const framework = await stage.launch();
  let fail: (error: Error) => void;
  stage.probe.gate = new Promise((_, reject) => (fail = reject));
  await framework.install(stage.bundle('slow', { start: 'await probe.gate;' }));
  await page.goto(`${(await serve(framework.runtime)).url}#bundles`);
  await press(page, 'Start slow');
  await outcomeOf(page).toBe('busy: Start slow: still pending.');
  fail(new Error('no licence', { cause: new Error('disk full') }));
  await outcomeOf(page).toMatch(/^bad: .*no licence.*Caused by: disk full$/s);
});

test('uninstalling warns of the file in the deploy folder, and of no other', async (context) => {
  const page = await newPage(context);
  const stage = new Stage();
  const file = stage.bundle('deploy/clock');
  const framework = await stage.launch({ deploy: { directory: 'deploy' } });
  await run(framework, stage.bundle('elsewhere/alarm'));
  await page.goto(`${(await serve(framework.runtime)).url}#bundles`);
  const questions = [];
  page.on('dialog', (dialog) => questions.push(dialog.message()) && dialog.accept());
  await press(page, 'Uninstall alarm');
  await outcomeOf(page).toBe('good: Uninstalled alarm.');
  await press(page, 'Uninstall clock');
  await outcomeOf(page).toMatch(/^waiting: Uninstalled clock\. The deploy folder will install it again/);
  expect(questions).toEqual(['Uninstall alarm, and delete its data?', expect.stringContaining(`remove ${file}.`)]);
});

test('Disable asks first with what else would stop, and says when it is pending, done and undone', async (context) => {
  const page = await newPage(context);
  const runtime = newRuntime();
  let finish: () => void;
  const guard = aspect('auth', Db, { guard: true }).useFactory(() => ({}));
  runtime.add(
    component('db').useValue({}).provides(Db),
    guard,
    component('shop')
      .withService(Db)
      .onStop(() => finish ?? new Promise((resolve) => (finish = resolve))),
  );
  await page.goto(`${(await serve(runtime)).url}#components`);
  const questions = [];
  page.on('dialog', (dialog) => (questions.push(dialog.message()) > 1 ? dialog.accept() : dialog.dismiss()));
  await press(page, 'Disable auth/db');
  await eventually(() => questions).toEqual(['Disable auth/db?\n\nStops: shop\nHides the services of: db']);
  expect(runtime.inspect().disabled).toBeUndefined();

  await press(page, 'Disable auth/db');
  await outcomeOf(page).toMatch(/^busy: Asked auth\/db to stop\..*shop is stopping: it is still in stop/);
  finish();
  await outcomeOf(page).toBe('good: Disabled auth/db, which stopped 1 other.');
  expect(runtime.find(Db)).toBeUndefined();
  await page.getByRole('row', { name: 'auth/db disabled' }).waitFor();
  await expectAccessible(page);
  await page.getByRole('link', { name: 'is shop not running' }).click();
  await page.getByRole('region', { name: 'Why is this not' }).getByText('auth/db is disabled.').waitFor();
  await nodeOf(page, /auth.*disabled/).click();
  await press(page, 'Disable all auth');
  await press(page, 'Enable all auth');
  await outcomeOf(page).toBe('good: Enabled auth.');
  expect(runtime.explain()).toBe('Every component is active.');
});

test('a disabled name with no instance can be enabled, but not when read-only; the console is spared', async (context) => {
  const page = await newPage(context);
  const runtime = newRuntime();
  const handle = runtime.add(component('gone'));
  runtime.add(component('here'));
  await runtime.disable('gone');
  await handle.remove();
  const readOnly = await serve(runtime, { readOnly: true });
  await page.goto(`${readOnly.url}#components`);
  await page.getByText('gone is disabled, and has no instance now.').waitFor();
  expect(await page.getByRole('button', { name: /able/ }).count()).toBe(0);
  for (const path of ['/api/disable?name=here', '/api/enable?name=gone'])
    expect((await readOnly.call('POST', path)).status).toBe(403);
  expect((await readOnly.get('/api/disable?name=here')).json.stops).toEqual([]);
  await readOnly.handle.remove();

  const { url, call } = await serve(runtime);
  for (const name of ['mortise.console', 'mortise.console.api', 'nobody'])
    expect((await call('POST', `/api/disable?name=${name}`)).status).toBe(400);
  await page.goto(`${url}#components`);
  await press(page, 'Enable gone');
  await outcomeOf(page).toBe('good: Enabled gone.');
  expect(runtime.inspect().disabled).toBeUndefined();
});

test('a password that fails in an overlap is said to have left the old object serving', async (context) => {
  const page = await newPage(context);
  const runtime = newRuntime();
  const Login = configuration('db', z.object({ password: z.string() }), { secret: ['password'] });
  const logIn = ({ password }) => (password === 'first' ? {} : Promise.reject(new Error('no login')));
  runtime.add(factoryComponent('db', Login, { update: 'overlap' }).useFactory(logIn, [Login]).provides(Db));
  await runtime.config.update('db~acme', { password: 'first' });
  await page.goto(`${(await serve(runtime)).url}#configurations?pid=db~acme`);
  await page.getByLabel('password', { exact: true }).fill('second');
  await press(page, 'Save');
  await outcomeOf(page).toMatch(/^bad: Saved db~acme\. db\/acme is still running as before the change\..*no login/);
  expect(runtime.find(Db)).toBeDefined();
  await openView(page, 'Graph');
  await page.getByRole('heading', { name: '1 component is still running as before a change' }).waitFor();
  await page.getByText('Its old object still serves').waitFor();
  await openView(page, 'Components');
  await page.getByRole('row', { name: 'db/acme active being replaced' }).waitFor();
});

test('sleeping tenants are not passed over, in the question or once one of them is disabled', async (context) => {
  const page = await newPage(context);
  const runtime = newRuntime();
  runtime.add(
    factoryComponent('db', 'db', { lazy: { by: 'tenant' } })
      .useFactory(() => ({}))
      .provides(Db),
  );
  await runtime.config.update('db~acme', { tenant: 'acme' });
  await page.goto(`${(await serve(runtime)).url}#components`);
  const questions = [];
  page.on('dialog', (dialog) => questions.push(dialog.message()) && dialog.accept());
  await press(page, 'Disable db');
  await page.getByLabel('Components by state').getByText('1 disabled').waitFor();
  expect(questions).toEqual([expect.stringContaining('Sleeping tenants are not listed.')]);
  await press(page, 'Enable db');
  await outcomeOf(page).toBe('good: Enabled db.');
  await runtime.disable('db/acme');
  await openView(page, 'Graph');
  await page.getByRole('heading', { name: 'db/acme is disabled' }).waitFor();
});
