// The console as the command serves it, in a real browser.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { newPage } from '../../../test/support/browser.js';
import { createProject } from '../../../test/support/project.js';
import { Registry } from '../../framework/test/bundles/registry.js';
import {
  clientOf,
  eventually,
  expectAccessible,
  newRuntime,
  nodeOf,
  nodesOf,
  openView,
  printedUrl,
  serve,
} from './support.js';

const SHOP = `import { Component, ConfigurationDependency, Start } from 'mortise';

interface PaymentsConfig {
  /** @secret */
  apiKey: string;
  /**
   * How often a call is repeated.
   * @integer @maximum 5 @default 2
   */
  retries: number;
}

@Component
export class Payments {
  @ConfigurationDependency({ pid: 'payments' }) config!: PaymentsConfig;
  @Start start() {
    if (this.config.retries === 0) throw new Error('it takes one try at least');
    console.log('paying with', JSON.stringify([this.config.apiKey, this.config.retries]));
  }
}
@Component
export class Orders {
  constructor(readonly payments: Payments) {}
}
@Component
export class Checkout {
  constructor(readonly orders: Orders) {}
}
`;

test('a missing configuration is found through why and filled in, and the graph turns green', async (context) => {
  const page = await newPage(context);
  const project = createProject({ 'shop.ts': SHOP });
  const running = project.startMortise('run', '--console', '0', '--watch');
  context.onTestFinished(() => {
    running.process.kill();
    return running.ended;
  });
  const url = await printedUrl(running);
  const requests = [];
  page.on('request', (request) => requests.push(request));
  await page.goto(url);

  await nodeOf(page, 'Checkout waiting').click();
  const why = page.getByRole('region', { name: 'Why is this not running?' });
  await eventually(() => why.getByRole('list', { name: 'Path' }).getByRole('link').allTextContents()).toEqual([
    'Checkout',
    'Orders',
    'Payments',
  ]);
  await why.getByText('Payments cannot start: there is no configuration "payments".').waitFor();

  const retries = why.getByRole('textbox', { name: 'retries' });
  const description = () =>
    retries.evaluate((input) => input.ariaDescribedByElements.map((each) => each.textContent).join(' '));
  expect(await description()).toBe('How often a call is repeated. At most 5. Default: 2');
  await why.getByLabel('apiKey').fill('sk-12345');
  await retries.fill('9');
  await retries.press('Enter');
  await eventually(description).toContain('retries must be <= 5');
  expect((await clientOf(url).get('/api/state')).json.configurations).toEqual([]);
  await expectAccessible(page);

  // These values are accepted, and make it throw.
  await retries.fill('0');
  await retries.press('Enter');
  await why.getByText('shop.ts:17', { exact: true }).waitFor();
  expect(await why.locator('mark').textContent()).toContain("throw new Error('it takes one try at least')");
  await expectAccessible(page);

  // The secret is not typed again.
  await nodeOf(page, /^payments configuration/).click();
  expect(await page.getByLabel('apiKey').inputValue()).toBe('');
  await page.getByLabel('retries').fill('3');
  await page.getByRole('button', { name: 'Save' }).click();
  await running.printed('paying with ["sk-12345",3]');
  const tones = () => nodesOf(page).evaluateAll((nodes) => nodes.map(({ dataset }) => dataset.tone));
  await eventually(tones).toEqual(['good', 'good', 'good', 'good']);
  await nodeOf(page, 'Checkout active').waitFor();

  expect(requests.filter((request) => request.isNavigationRequest())).toHaveLength(1);
  expect([...new Set(requests.map((request) => new URL(request.url()).origin))]).toEqual([new URL(url).origin]);

  const next = printedUrl(running);
  project.write({ 'shop.ts': `${SHOP}\n@Component export class Added {}` });
  expect(clientOf(await next).token).toBe(clientOf(url).token);
});

test('a bundle is uploaded, started, stopped, updated and uninstalled', async (context) => {
  const page = await newPage(context);
  async function bundle(version) {
    const source = createProject({
      'package.json': { name: 'clock', version, type: 'module', mortise: {} },
      'src/clock.ts': `import { Component, Start } from 'mortise';
        @Component export class Clock { @Start start() { console.log('clock ${version} runs'); } }`,
    });
    expect(await source.mortise('build', '--bundle', '-o', 'out')).toMatchObject({ code: 0 });
    return readFileSync(source.path('out/clock.tgz'));
  }
  const running = createProject().startMortise('launch', '--console=0');
  const [url, first, second] = await Promise.all([printedUrl(running), bundle('1.0.0'), bundle('2.0.0')]);
  await page.goto(url);
  await openView(page, 'Bundles');
  const press = (name) => page.getByRole('button', { name }).click();
  async function upload(button, buffer) {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press(button)]);
    await chooser.setFiles({ name: 'clock.tgz', mimeType: 'application/gzip', buffer });
  }
  const row = page.getByRole('row', { name: /clock/ });
  const outcome = page.getByRole('status', { name: 'Outcome' });

  await upload('Install a bundle', first);
  await press('Start clock');
  await running.printed('clock 1.0.0 runs');
  await eventually(() => row.textContent()).toMatch(/1\.0\.0.*active.*Clock/);
  await expectAccessible(page);

  await upload('Update clock', Buffer.from('not an archive'));
  await outcome.locator('[data-tone=bad]').waitFor();
  expect(await row.textContent()).toMatch(/1\.0\.0.*active/);

  await press('Stop clock');
  await eventually(() => row.textContent()).toMatch(/1\.0\.0.*resolved.*none.*Start/);
  await upload('Update clock', second);
  await outcome.getByText('Updated clock to 2.0.0.').waitFor();
  await press('Start clock');
  await running.printed('clock 2.0.0 runs');

  page.once('dialog', (dialog) => dialog.accept());
  await press('Uninstall clock');
  await row.waitFor({ state: 'detached' });
  running.process.kill('SIGTERM');
  expect(await running.ended).toMatchObject({ code: 0 });
});

test('the command takes a token and read-only mode, and explains its mistakes', async () => {
  const project = createProject({ 'main.ts': '' });
  const refusal = async (...words) => {
    const { code, stderr } = await project.mortise(...words);
    return `${code} ${stderr}`;
  };
  expect(await refusal('run', '--console', '99999')).toMatch(/^2 .*from 0 to 65535/);
  expect(await refusal('run', '--console', 'main.ts')).toMatch(/^2 .*--console is for a folder/);
  expect(await refusal('launch', '--console-read-only')).toMatch(/^2 .*needs --console/);
  const { port } = new URL((await serve(newRuntime())).url);
  expect(await refusal('launch', '--console', port)).toMatch(/^1 .*it is in use/);

  project.env.MORTISE_CONSOLE_TOKEN = 'a-token-of-my-own';
  const { token, call } = clientOf(
    await printedUrl(project.startMortise('launch', '--console', '0', '--console-read-only')),
  );
  expect(token).toBe('a-token-of-my-own');
  expect((await call('PUT', '/api/configuration?pid=a', {})).json.error).toBe('The console is read-only.');
});

test('a bundle is installed from npm, found outdated and updated', async (context) => {
  const page = await newPage(context);
  const registry = await Registry.start();
  const publish = (name: string, version: string) =>
    registry.publish({ 'package.json': JSON.stringify({ name, version, mortise: {} }) });
  publish('clock', '1.0.0');
  publish('alarm', '1.0.0');
  const running = createProject().startMortise('launch', '--console=0');
  const url = await printedUrl(running);
  await page.goto(url);
  await openView(page, 'Bundles');
  const press = (name) => page.getByRole('button', { name }).click();
  const install = (spec) =>
    page
      .getByLabel('Package on npm')
      .fill(spec)
      .then(() => press('Install from npm'));
  const outcome = page.getByRole('status', { name: 'Outcome' });

  await install('<b>clock</b>');
  await outcome.getByText("must go on with a package's name").waitFor();
  await install('clock@^1.0.0');
  await outcome.getByText('Installed clock 1.0.0.').waitFor();
  await page.getByLabel('Isolate').check();
  await install('alarm');
  await eventually(() => page.getByRole('row', { name: /alarm/ }).textContent()).toContain('isolated');
  expect(await page.getByRole('row', { name: /clock/ }).textContent()).not.toContain('isolated');

  publish('clock', '1.1.0');
  publish('clock', '2.0.0');
  await press('Check for updates');
  await outcome.getByText('One bundle has a newer version.').waitFor();
  await expectAccessible(page);
  await press('Update to 1.1.0 clock');
  await outcome.getByText('Updated clock to 1.1.0.').waitFor();
  await press('Update to 2.0.0 clock');
  await outcome.getByText('Updated clock to 2.0.0.').waitFor();
  const { get, call } = clientOf(url);
  expect((await get('/api/state')).json.bundles[1]).toMatchObject({ location: 'npm:clock@^2.0.0', quarantined: false });
  expect((await call('POST', '/api/bundle/npm?package=clock&isolate=maybe')).status).toBe(400);
  running.process.kill('SIGTERM');
  expect(await running.ended).toMatchObject({ code: 0 });
});
