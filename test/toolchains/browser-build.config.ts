// Runs the runtime's own tests against its build for browsers: vitest run --config test/toolchains/browser-build.config.ts
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import usual from '../../vitest.config.js';

const root = fileURLToPath(new URL('../..', import.meta.url));

export default defineConfig({
  root,
  // The condition "browser" would also change vitest's own dependencies.
  resolve: { alias: [{ find: /^mortise$/, replacement: `${root}packages/annotations/dist/bundle.browser.js` }] },
  test: { ...usual.test, include: ['packages/runtime/test/**/*.test.ts', 'test/released.test.ts'] },
});
