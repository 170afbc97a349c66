import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { newPage, PATIENCE } from '../../../test/support/browser.js';
import { CHECKOUT, createProject } from '../../../test/support/project.js';

test('a drawn shape is lost and regained with its plug-in, in both styles, and the console follows', async (context) => {
  const page = await newPage(context);
  const server = createProject().startNode(join(CHECKOUT, 'samples/paint/serve.js'), '0');
  onTestFinished(() => void server.process.kill());
  let output = '';
  server.process.stdout.on('data', (text) => (output += text));
  await Promise.all([server.printed('Paint: '), server.printed('Console: ')]);
  const inspection = await newPage(context);
  await inspection.goto(`${/Console: (\S+)/.exec(output)[1]}#services`);
  const circle = inspection.getByRole('row', { name: /^Plugin circle/ });
  await page.goto(/Paint: (\S+)/.exec(output)[1]);

  const sheet = page.getByRole('main', { name: 'Drawing' });
  const tools = page.getByRole('group', { name: 'Shapes' }).getByRole('button');
  const plugin = (name) => page.getByRole('checkbox', { name });
  const eventually = (read) => expect.poll(read, { timeout: PATIENCE });
  const figures = () => sheet.getByRole('button').evaluateAll((all) => all.map((each) => each.ariaLabel));

  await page.getByRole('button', { name: 'Blue' }).click();
  for (const [index, name] of ['Circle', 'Star', 'Square'].entries()) {
    await tools.filter({ hasText: name }).click();
    await sheet.click({ position: { x: 100 + 150 * index, y: 100 } });
  }
  expect(await figures()).toEqual(['Circle', 'Star', 'Square']);
  const drawn = await sheet.innerHTML();
  expect(drawn).toContain('#3f7be0');

  await circle.waitFor();
  await plugin('circle').uncheck();
  await circle.waitFor({ state: 'detached' });
  await plugin('star').uncheck();
  await eventually(figures).toEqual(['Circle is missing', 'Star is missing', 'Square']);
  await eventually(() => tools.allTextContents()).toEqual(['Square', 'Triangle']);
  expect(await sheet.locator('path').count()).toBe(1);

  await plugin('palette').uncheck();
  await page.getByRole('group', { name: 'Colours' }).waitFor({ state: 'detached' });

  await plugin('circle').check();
  await plugin('star').check();
  await eventually(() => sheet.innerHTML()).toBe(drawn);

  await tools.filter({ hasText: 'Triangle' }).press('Enter');
  await page.getByRole('button', { name: 'Draw' }).press('Enter');
  expect(await figures()).toEqual(['Circle', 'Star', 'Square', 'Triangle']);
});
