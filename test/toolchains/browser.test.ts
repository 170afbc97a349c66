import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, join } from 'node:path';
import mortise from 'mortise/vite';
import { chromium } from 'playwright-core';
import { build } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { createApplication, installed, tsconfig, WIRING } from './application.js';

const NO_BROWSER = 'Chromium was not found. Put it on PATH, or set MORTISE_CHROMIUM to its path.';
const QUIET = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];

function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  return process.env.MORTISE_CHROMIUM || onPath.find((path) => existsSync(path));
}

async function serve(files) {
  const server = createServer(({ url }, response) => {
    const type = url.endsWith('.js') ? 'text/javascript' : 'text/html';
    const policy = "default-src 'self'";
    response.writeHead(200, { 'content-type': `${type}; charset=utf-8`, 'content-security-policy': policy });
    response.end(files[url] ?? '');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close());
  return `http://127.0.0.1:${server.address().port}/`;
}

test('minified in Chromium, with no unsafe-eval, React follows the same wiring', async ({ skip }) => {
  const executablePath = findChromium();
  if (!executablePath && process.env.CI) throw new Error(NO_BROWSER);
  if (!executablePath) {
    console.warn(`Skipping the browser test. ${NO_BROWSER}`);
    skip(NO_BROWSER);
  }

  const options = { jsx: 'react-jsx', lib: ['es2023', 'esnext.disposable', 'dom'], types: [], rootDir: '.' };
  const project = createApplication({ 'tsconfig.json': { ...tsconfig(options), include: ['src', 'page.tsx'] } });
  for (const name of ['react', 'react-dom', '@types/react', '@types/react-dom']) project.link(name, installed(name));
  await build({
    root: project.dir,
    configFile: false,
    logLevel: 'error',
    plugins: [mortise()],
    resolve: { tsconfigPaths: true },
    build: {
      minify: true,
      rolldownOptions: { input: project.path('page.tsx'), output: { entryFileNames: 'page.js' } },
    },
  });
  const bundle = project.read('dist/page.js');
  expect(bundle).not.toContain('class Shelf');
  const url = await serve({
    '/': '<!doctype html><main></main><script src="/probe.js"></script><script type="module" src="/page.js"></script>',
    '/probe.js': "try { new Function(''); } catch (error) { document.title = error.name; }",
    '/page.js': bundle,
  });

  const browser = await chromium.launch({ executablePath, args: QUIET });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error));
  await page.goto(url);
  // The policy really is in force.
  expect(await page.title()).toBe('EvalError');
  expect(JSON.parse(await page.locator('output').textContent())).toEqual(WIRING);

  const listed = () => expect.poll(() => page.locator('li').allTextContents(), { timeout: 30_000 });
  await listed().toEqual(['A, B', 'un']);
  await page.getByRole('button', { name: 'Add' }).click();
  await listed().toEqual(['A, B', 'un', 'een, twee']);
  await page.getByRole('button', { name: 'Remove' }).click();
  await listed().toEqual(['un', 'een, twee']);
  expect(errors).toEqual([]);
});
