// For a long run: MORTISE_STRESS_RUNS=100000 MORTISE_STRESS_SEED=2 npx vitest run stress/model -t random
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import * as mortise from 'mortise';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { scenario } from './scenarios.js';
import { Trial } from './trial.js';

const { MORTISE_STRESS_RUNS = 1000, MORTISE_STRESS_SEED = 1 } = process.env;
const require = createRequire(import.meta.url);
const SHARED = pathToFileURL(join(require.resolve('mortise/runtime'), '../shared.js')).href;
const folder = mkdtempSync(join(tmpdir(), 'mortise-faults-'));

beforeAll(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] }));
afterAll(() => rmSync(folder, { recursive: true }));

const agreesWithModel = (library) =>
  fc.asyncProperty(scenario, (drawn) => {
    vi.clearAllTimers();
    return new Trial(library, drawn).run();
  });

test(
  'random graphs and operations agree with the model',
  { timeout: Math.max(120_000, Number(MORTISE_STRESS_RUNS) * 100) },
  () =>
    fc.assert(agreesWithModel(mortise), { seed: Number(MORTISE_STRESS_SEED), numRuns: Number(MORTISE_STRESS_RUNS) }),
);

function withFault(name, right, wrong) {
  const code = readFileSync(require.resolve('mortise/runtime'), 'utf8');
  expect(code).toContain(right);
  const file = join(folder, `${name}.mjs`);
  writeFileSync(file, code.replace(right, wrong).replace('./shared.js', SHARED));
  return require(file);
}

test.each([
  ['the worst service wins', 'b.ranking - a.ranking', 'a.ranking - b.ranking'],
  ['a provider does not wait for its holders', 'this.provider?.addStopBlocker(this);', ''],
  ['a closed guard hides nothing', 'this.guard = guard;', 'this.guard = false;'],
  [
    'a cycle may keep itself alive',
    'function firmPath(provider, instance) {',
    'function firmPath(provider, instance) { return;',
  ],
  ['stopping cycles are not broken', 'suspect(instance) {', 'suspect(instance) { return;'],
  ['a new tenant does not restart', 'hasChanged() {', 'hasChanged() { return false;'],
  ['a hanging callback is waited for', 'this.timer = after(this.instance.stopTimeout, this.abandon);', ''],
  ['the old object of an overlap stays', 'older.retire(true)', 'older'],
])('the model catches a planted fault: %s', async (name, right, wrong) => {
  const { failed } = await fc.check(agreesWithModel(withFault(name, right, wrong)), {
    seed: 1,
    numRuns: 1000,
    endOnFailure: true,
  });
  expect(failed).toBe(true);
});

test('a failure shrinks to a few steps', async () => {
  const library = withFault('shrinking', 'this.guard = guard;', 'this.guard = false;');
  const { counterexample } = await fc.check(agreesWithModel(library), { seed: 1, numRuns: 1000 });
  expect(counterexample[0].operations.length).toBeLessThanOrEqual(5);
});
