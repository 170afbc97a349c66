import { once } from 'node:events';
import { createServer } from 'node:http';
import mortise from 'mortise/vite';
import { build } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { newPage } from '../support/browser.js';
import { createApplication, installed, tsconfig, WIRING } from './application.js';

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

test('minified in Chromium, with no unsafe-eval, React follows the same wiring', async (context) => {
  const page = await newPage(context);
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
});
