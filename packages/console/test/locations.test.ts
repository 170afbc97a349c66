// Each kind of failure leads to a line, or says why it cannot. In a real browser.
import { expect, test } from 'vitest';
import { newPage } from '../../../test/support/browser.js';
import { createProject } from '../../../test/support/project.js';
import { Stage } from '../../framework/test/bundles/support.js';
import { plugin } from '../../framework/test/isolation/support.js';
import { eventually, printedUrl, serve } from './support.js';

const show = (page, url, name) => page.goto(`${url}#graph?show=component:${name}`);
const markOf = (page) => eventually(() => page.locator('mark').textContent());

test('the line is found behind a cause, an AggregateError and a source; with none, the declaration is shown', async (context) => {
  const page = await newPage(context);
  const running = createProject({
    'app.ts': `import { readFile } from 'node:fs';
      import { Component, component, Start } from 'mortise';
      @Component export class Wrapped { @Start start() {
        const cause = new Error('the cause');
        return Promise.reject({ message: 'no Error', cause });
      } }
      @Component export class Several { @Start start() {
        const one = new Error('one of several');
        return Promise.any([Promise.reject(one)]);
      } }
      export const each = component('each').forEach({ open() {
        throw new Error('the source');
      } });
      @Component export class Text { @Start start() {
        throw 'only text';
      } }
      export const io = component('io').onStart(
        () => new Promise((_, reject) => readFile('absent.txt', reject)));`,
  }).startMortise('run', '--console', '0');
  context.onTestFinished(() => {
    running.process.kill();
    return running.ended;
  });
  const url = await printedUrl(running);
  for (const [name, line, isDeclared] of [
    ['Wrapped', 'the cause', false],
    ['Several', 'one of several', false],
    ['each', 'the source', false],
    ['Text', 'class Text', true],
    ['io', "component('io')", true],
  ]) {
    await show(page, url, name);
    await markOf(page).toContain(line);
    expect(await page.getByText('This is where the component is declared.').isVisible(), name).toBe(isDeclared);
  }
});

test.for([false, true])("a bundle's failure has its line (isolated: %s)", async (isolate, context) => {
  const page = await newPage(context);
  const stage = new Stage();
  const framework = await stage.launch();
  const parts = `
    component('Clock').onStart(() => { throw new Error('no time'); }),
    component('Text').onStart(() => Promise.reject('only text'))`;
  await (await framework.install(plugin(stage, 'clock', { parts }), { isolate })).start();
  const { url } = await serve(framework.runtime);
  await show(page, url, 'Clock');
  await markOf(page).toContain('no time');
  await show(page, url, 'Text');
  await page.getByText('The failure names no line of yours').waitFor();
  expect(await page.locator('mark').count()).toBe(0);
});
