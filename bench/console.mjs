// The console's page in Chromium, with 5,000 components and then with 100,000 sleeping tenants.
// Usage: node bench/console.mjs PATH_OF_CHROMIUM
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { adapter, component, configuration, createRuntime, factoryComponent, service } from 'mortise';
import { WebConsole, webConsole } from 'mortise/console';
import { chromium } from 'playwright-core';
import { z } from 'zod';

const COMPONENTS = 5000;
const BURSTS = 10;
const TENANTS = 100_000;
const AWAKE = 100;

const [executablePath] = process.argv.slice(2);
if (!executablePath) throw new Error('Give the path of Chromium.');
const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-background-networking'] });

const print = (what, milliseconds) => console.log(`  ${what}: ${Math.round(milliseconds)} ms`);

async function time(what, work) {
  const started = performance.now();
  await work();
  print(what, performance.now() - started);
}

/** Whatever keeps this process from its timers counts: snapshots, searches and garbage collection. */
async function watchingPauses(work) {
  const delays = monitorEventLoopDelay({ resolution: 1 });
  delays.enable();
  await work();
  delays.disable();
  print('longest pause of the application meanwhile', delays.max / 1e6);
}

const openGraph = (page, runtime) =>
  time('from the address to a drawn graph', async () => {
    await page.goto(runtime.get(WebConsole).url);
    await page.locator('.node').first().waitFor();
  });

async function withComponents(page) {
  const keyOf = (index) => service(`bench#S${index}`);
  const parts = Array.from({ length: COMPONENTS }, (_, index) => {
    const part = component(`part-${index}`).useValue({}).provides(keyOf(index));
    return index === 0 ? part : part.withService(keyOf(index >> 1)).withService(keyOf(index >> 2));
  });
  const runtime = createRuntime();
  await runtime.add(parts, webConsole({ port: 0 })).ready();

  await watchingPauses(async () => {
    await openGraph(page, runtime);
    await time('from a search to its node', async () => {
      await page.getByRole('searchbox').fill('part-4321');
      await page.locator('.node.card', { hasText: 'part-4321' }).waitFor();
    });
  });
  await page.getByRole('searchbox').fill('');
  await time('inspect and causes as JSON, in the application', () =>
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
  print(`longest pause of the page during ${events} events`, await page.evaluate(() => Math.max(...globalThis.pauses)));
  return runtime;
}

async function withTenants(page) {
  const [Database, Orders] = [service('bench#Database'), service('bench#Orders')];
  const Tenant = configuration('database', z.object({ tenant: z.string(), url: z.string() }), { secret: ['url'] });
  const make = () => ({});
  const runtime = createRuntime({ same: 'tenant' });
  runtime.add(
    factoryComponent('database', Tenant, { lazy: { by: 'tenant' } })
      .useFactory(make)
      .provides(Database),
    adapter('orders', Database).useFactory(make).provides(Orders),
  );
  // In no order, since the list is sorted.
  for (let index = 0; index < TENANTS + AWAKE; index++) {
    const tenant = `shop-${(index * 7919) % (TENANTS + AWAKE)}`;
    await runtime.config.update(`database~${tenant}`, { tenant, url: `db://${index}:password@host` });
  }
  const leases = [];
  for (let index = 0; index < AWAKE; index++) leases.push(await runtime.acquire(Orders, { tenant: `shop-${index}` }));
  await runtime.add(webConsole({ port: 0 })).ready();

  await watchingPauses(async () => {
    await openGraph(page, runtime);
    await page.goto('about:blank');
    await time('from the address to the list of configurations', async () => {
      await page.goto(`${runtime.get(WebConsole).url}#configurations`);
      await page.getByRole('link', { name: 'database~shop-0' }).waitFor();
    });
    await time("from a search to that tenant's form", async () => {
      await page.getByRole('searchbox').fill('shop-87654');
      await page.getByRole('link', { name: 'database~shop-87654' }).click();
      await page.getByRole('form', { name: 'Configuration database~shop-87654' }).waitFor();
    });
  });
  for (const lease of leases) lease[Symbol.dispose]();
  return runtime;
}

for (const [title, measure] of [
  [`${COMPONENTS} components`, withComponents],
  [`${TENANTS} sleeping tenants, and ${AWAKE} awake`, withTenants],
]) {
  console.log(title);
  const page = await browser.newPage();
  const runtime = await measure(page);
  await page.close();
  await runtime.stop();
}
await browser.close();
