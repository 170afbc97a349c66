// Takes docs/images/console.png: the tenants sample, with one shop's access left unconfigured.
// Usage: node scripts/screenshot.mjs [PATH_OF_CHROMIUM]
import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';

const CONFIGURATIONS = {
  server: { port: 0 },
  'access~admin': { tenant: 'admin', token: 'admin-token' },
  'tenant~acme': { tenant: 'acme', data: 'tools' },
  'access~acme': { tenant: 'acme', token: 'acme-token' },
  'tenant~birch': { tenant: 'birch', data: 'timber' },
};

const [executablePath = '/usr/bin/chromium'] = process.argv.slice(2);
const cwd = fileURLToPath(new URL('..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'mortise-'));
const config = join(scratch, 'config.json');
writeFileSync(config, JSON.stringify(CONFIGURATIONS));

async function addressOf({ stdout }) {
  for await (const line of createInterface(stdout)) if (line.startsWith('Console: ')) return line.split(' ')[1];
  throw new Error('The sample ended without an address.');
}

const words = ['bin/mortise.js', 'run', 'samples/tenants', '--config', config, '--console', '0'];
const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-background-networking'] });
const sample = spawn(process.execPath, words, { cwd, stdio: ['ignore', 'pipe', 'inherit'] });
try {
  const page = await browser.newPage({
    viewport: { width: 1680, height: 680 },
    deviceScaleFactor: 1.25,
    reducedMotion: 'reduce',
  });
  await page.goto(await addressOf(sample));
  await page
    .getByRole('group', { name: 'Graph' })
    .getByRole('button', { name: /waiting/ })
    .first()
    .waitFor();
  await page.getByRole('button', { name: 'Fit the graph' }).click();
  await page.waitForTimeout(1000);
  await page.screenshot({ path: join(cwd, 'docs/images/console.png') });
} finally {
  sample.kill('SIGKILL');
  await browser.close();
  rmSync(scratch, { recursive: true });
}
