// The machine's own Chromium. Without one a test is skipped, and says so; where CI is set, it fails.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import { afterAll, type TestContext } from 'vitest';

const NO_BROWSER = 'Chromium was not found. Put it on PATH, or set MORTISE_CHROMIUM to its path.';
const QUIET = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];

/** Milliseconds for anything to appear: ample, since it is waited out only when a test fails. */
export const PATIENCE = 45_000;

let launched: Promise<Browser> | undefined;

afterAll(async () => (await launched)?.close());

function findChromium(): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  return process.env.MORTISE_CHROMIUM || onPath.find((path) => existsSync(path));
}

/** An empty page, which is closed with the test. The test fails if the page throws. */
export async function newPage(test: TestContext, options?: BrowserContextOptions): Promise<Page> {
  const executablePath = findChromium();
  if (!executablePath && process.env.CI) throw new Error(NO_BROWSER);
  if (!executablePath) {
    console.warn(`Skipping a browser test. ${NO_BROWSER}`);
    test.skip(NO_BROWSER);
  }
  launched ??= chromium.launch({ executablePath, args: QUIET });
  const context = await (await launched).newContext(options);
  context.setDefaultTimeout(PATIENCE);
  const errors: Error[] = [];
  context.on('weberror', (event) => errors.push(event.error()));
  test.onTestFinished(async () => {
    await context.close();
    if (errors[0]) throw errors[0];
  });
  return context.newPage();
}
