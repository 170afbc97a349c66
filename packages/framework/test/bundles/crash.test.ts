import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { Stage } from './support.js';

const KILLS = 100;
const BLAME = /^[abc]@\d\.0\.0 \(bundle \d+\) was running when the process died, in [^.]*\.$/;
const VICTIM = fileURLToPath(new URL('crash-victim.mjs', import.meta.url));

test(`every acknowledged change outlives ${KILLS} kills`, { timeout: 600_000 }, async () => {
  const stage = new Stage();
  for (const name of ['a', 'b', 'c'])
    for (const version of ['1.0.0', '2.0.0', '3.0.0'])
      stage.bundle(`${name}@${version}`, {
        version,
        files: { payload: version.repeat(10_000) },
        json: { mortise: { activator: 'activator.js', update: name === 'a' ? 'restart' : 'overlap' } },
      });
  let seed = 2026;
  const random = (below: number) => {
    seed = (seed * 16807) % 2147483647;
    return seed % below;
  };
  const prepare = () =>
    spawn(process.execPath, [VICTIM, stage.dir, String(1 + random(1e9))], { stdio: ['pipe', 'pipe', 'inherit'] });
  let next = prepare();
  onTestFinished(() => void next.kill('SIGKILL'));

  // The last acknowledged state, and the one that the interrupted change would give.
  let allowed = [{}];
  const interrupted = new Set<string>();
  for (let round = 0; round <= KILLS; round++) {
    const victim = next;
    next = prepare();
    const closed = once(victim, 'close');
    const [changes, delay] = [2 + random(8), random(6)];
    const lines = [];
    victim.stdin.write('go');
    for await (const line of createInterface(victim.stdout))
      if (lines.push(JSON.parse(line)) === changes) setTimeout(() => victim.kill('SIGKILL'), delay);
    expect(await closed).toEqual([null, 'SIGKILL']);
    // A kill that lands in a bundle's own code is blamed on it, as the manual says.
    expect(lines[0].errors.filter((error) => !BLAME.test(error))).toEqual([]);
    expect(allowed, `after kill ${round}`).toContainEqual(lines[0].state);
    allowed = lines.slice(-2).map(({ state }) => state);
    interrupted.add(lines.at(-1).kind);
  }
  expect([...interrupted]).toEqual(expect.arrayContaining(['install', 'update', 'configure']));
});
