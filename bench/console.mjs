// The console's page with 5,000 components, in Chromium. Usage: node bench/console.mjs PATH_OF_CHROMIUM
import { setTimeout as sleep } from 'node:timers/promises';
import { component, createRuntime, service } from 'mortise';
import { WebConsole, webConsole } from 'mortise/console';
import { chromium } from 'playwright-core';

const COUNT = 5000;
const BURSTS = 10;

const [executablePath] = process.argv.slice(2);
if (!executablePath) throw new Error('Give the path of Chromium.');

const keyOf = (index) => service(`bench#S${index}`);
const parts = Array.from({ length: COUNT }, (_, index) => {
  const part = component(`part-${index}`).useValue({}).provides(keyOf(index));
  return index === 0 ? part : part.withService(keyOf(index >> 1)).withService(keyOf(index >> 2));
});
const runtime = createRuntime();
await runtime.add(parts, webConsole({ port: 0 })).ready();

const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-background-networking'] });
const page = await browser.newPage();
async function time(what, work) {
  const started = performance.now();
  await work();
  console.log(`${what}: ${Math.round(performance.now() - started)} ms`);
}

await time('from the address to a drawn graph', async () => {
  await page.goto(runtime.get(WebConsole).url);
  await page.locator('.node').first().waitFor();
});
await time('from a search to its node', async () => {
  await page.getByRole('searchbox').fill('part-4321');
  await page.locator('.node.card', { hasText: 'part-4321' }).waitFor();
});
await page.getByRole('searchbox').fill('');
await time('one snapshot, in the application', () =>
  JSON.stringify([runtime.inspect({ timings: true }), runtime.causes()]),
);

await page.evaluate(() => {
  globalThis.pauses = [0];
  const note = (list) => globalThis.pauses.push(...list.getEntries().map(({ duration }) => duration));
  new PerformanceObserver(note).observe({ type: 'longtask' });
});
let events = 0;
runtime.subscribe(() => events++);
for (let burst = 0; burst < BURSTS; burst++) {
  await runtime.restart('part-0');
  await sleep(300);
}
await sleep(2000);
const longest = await page.evaluate(() => Math.max(...globalThis.pauses));
console.log(`longest pause of the page during ${events} events: ${Math.round(longest)} ms`);

await browser.close();
await runtime.stop();
