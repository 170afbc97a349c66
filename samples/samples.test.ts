// Runs the command in each sample's README, and compares what it prints with the output shown there.
import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { test } from 'vitest';
import { CHECKOUT } from '../test/support/project.js';

const folder = join(CHECKOUT, 'samples');
// conduit, tenants, paint and plugins keep running, and cluster needs NATS. They have tests of their own.
const samples = readdirSync(folder, { withFileTypes: true })
  .filter((entry) => entry.isDirectory() && !['conduit', 'tenants', 'paint', 'plugins', 'cluster'].includes(entry.name))
  .map(({ name }) => name);

test.concurrent.for(samples)('%s prints what its README shows', async (name, { expect }) => {
  const readme = readFileSync(join(folder, name, 'README.md'), 'utf8');
  const runs = [...readme.matchAll(/```sh\nnode (.+)\n```\n```text output\n([^`]*)```/g)];
  expect(runs.length).toBeGreaterThan(0);
  for (const [, command, stdout] of runs) {
    const outcome = await promisify(execFile)(process.execPath, command.split(' '), { cwd: CHECKOUT });
    expect(outcome).toEqual({ stdout, stderr: '' });
  }
});
