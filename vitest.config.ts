import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{packages,samples,docs}/**/*.test.ts', 'test/**/*.test.ts'],
    globalSetup: ['test/support/run-folder.ts'],
    // Many tests run the real compiler, or a process.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // The name of a table's case is cut at this length.
    chaiConfig: { truncateThreshold: 120 },
    // Tests load the built package with Node itself, as users do.
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
  },
});
