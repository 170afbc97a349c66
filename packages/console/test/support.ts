import { request } from 'node:http';
import { createRequire } from 'node:module';
import { createRuntime, type Runtime } from 'mortise';
import { WebConsole, type WebConsoleOptions, webConsole } from 'mortise/console';
import type { Page } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';
import { PATIENCE } from '../../../test/support/browser.js';
import type { Running } from '../../../test/support/project.js';

export const QUIET = { warn() {}, error() {} };

export function newRuntime(): Runtime {
  const runtime = createRuntime({ logger: QUIET });
  onTestFinished(() => runtime.stop());
  return runtime;
}

/** Talks to a console with full control of the headers, which `fetch` does not give. */
export function clientOf(url: string) {
  const token = new URL(url).searchParams.get('token');
  const call = (method: string, path: string, body?: unknown, headers: object = {}) =>
    new Promise<{ status; headers; text; json }>((resolve, reject) => {
      const options = { method, agent: false, headers: { authorization: `Bearer ${token}`, ...headers } };
      const outgoing = request(new URL(path, url), options, async (response) => {
        const text = Buffer.concat(await response.toArray()).toString();
        const json = response.headers['content-type']?.includes('json') ? JSON.parse(text) : undefined;
        resolve({ status: response.statusCode, headers: response.headers, text, json });
      });
      outgoing
        .on('error', reject)
        .end(typeof body === 'object' && !Buffer.isBuffer(body) ? JSON.stringify(body) : body);
    });
  return { url, token, call, get: (path: string, headers?: object) => call('GET', path, undefined, headers) };
}

export async function serve(runtime: Runtime, options: WebConsoleOptions = {}) {
  const handle = runtime.add(webConsole({ port: 0, ...options }));
  await handle.ready();
  return { ...clientOf(runtime.get(WebConsole).url), handle };
}

/** The address that a command prints next. */
export function printedUrl({ process, ended }: Running): Promise<string> {
  return new Promise((resolve, reject) => {
    process.stdout.on('data', (text) => {
      const url = /^Console: (\S+)$/m.exec(text)?.[1];
      if (url) resolve(url);
    });
    ended.then(({ stderr }) => reject(new Error(`It ended without an address:\n${stderr}`)));
  });
}

export const eventually = (read: () => unknown) => expect.poll(read, { timeout: PATIENCE });

/** The nodes of the graph, as a screen reader hears them. */
export const nodesOf = (page: Page) => page.getByRole('group', { name: 'Graph' }).getByRole('button');

export const nodeOf = (page: Page, name: string | RegExp) =>
  page.getByRole('group', { name: 'Graph' }).getByRole('button', { name });

export const openView = (page: Page, name: string) =>
  page.getByRole('navigation', { name: 'Views' }).getByRole('link', { name }).click();

export async function expectAccessible(page: Page): Promise<void> {
  await page.evaluate(createRequire(import.meta.url)('axe-core').source);
  const { violations } = await page.evaluate('axe.run()');
  expect(
    violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`)),
  ).toEqual([]);
}
