// For a long run: MORTISE_STRESS_RUNS=100000 MORTISE_STRESS_SEED=2 npx vitest run stress/model -t random
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import * as mortise from 'mortise';
import * as rxjs from 'mortise/rxjs';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { scenario, scenarioWithDisabling } from './scenarios.js';
import { Trial } from './trial.js';

const { MORTISE_STRESS_RUNS = 1000, MORTISE_STRESS_SEED = 1 } = process.env;
const require = createRequire(import.meta.url);
const RXJS = pathToFileURL(require.resolve('rxjs')).href;
const folder = mkdtempSync(join(tmpdir(), 'mortise-faults-'));

beforeAll(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] }));
afterAll(() => rmSync(folder, { recursive: true }));

const agreesWithModel = (library, scenarios = scenario) =>
  fc.asyncProperty(scenarios, (drawn) => {
    vi.clearAllTimers();
    return new Trial({ ...mortise, ...rxjs, ...library }, drawn).run();
  });

test(
  'random graphs and operations agree with the model',
  { timeout: Math.max(120_000, Number(MORTISE_STRESS_RUNS) * 100) },
  () =>
    fc.assert(agreesWithModel(mortise), { seed: Number(MORTISE_STRESS_SEED), numRuns: Number(MORTISE_STRESS_RUNS) }),
);

test(
  'so do random ones that disable and enable',
  { timeout: Math.max(120_000, Number(MORTISE_STRESS_RUNS) * 100) },
  () =>
    fc.assert(agreesWithModel(mortise, scenarioWithDisabling), {
      seed: Number(MORTISE_STRESS_SEED),
      numRuns: Math.ceil(Number(MORTISE_STRESS_RUNS) / 4),
    }),
);

/** The exports of a built file of the runtime, with one piece of its code replaced. */
function withFault({ fault, file = 'joined.js', right, wrong }) {
  const code = readFileSync(join(dirname(require.resolve('mortise/runtime')), file), 'utf8');
  expect(code).toContain(right);
  const copy = join(folder, `${fault}.mjs`);
  writeFileSync(copy, code.replace(right, wrong).replace("'rxjs'", `'${RXJS}'`));
  return require(copy);
}

test.each([
  { fault: 'the worst service wins', right: 'b.ranking - a.ranking', wrong: 'a.ranking - b.ranking' },
  { fault: 'a provider does not wait for its holders', right: 'this.provider?.addStopBlocker(this);', wrong: '' },
  { fault: 'a closed guard hides nothing', right: 'return this.aspect.guard;', wrong: 'return false;' },
  {
    fault: 'a cycle may keep itself alive',
    right: 'function firmPath(provider, instance) {',
    wrong: 'function firmPath(provider, instance) { return;',
  },
  { fault: 'stopping cycles are not broken', right: 'suspect(instance) {', wrong: 'suspect(instance) { return;' },
  { fault: 'a new tenant does not restart', right: 'hasChanged() {', wrong: 'hasChanged() { return false;' },
  {
    fault: 'a hanging callback is waited for',
    right: 'this.timer = after(this.instance.stopTimeout, this.abandon);',
    wrong: '',
  },
  { fault: 'the old object of an overlap stays', right: 'older.retire(true)', wrong: 'older' },
  {
    fault: 'new code sees the old',
    right: 'return isNew;',
    wrong: 'return false;',
    says: 'starts with the old',
  },
  {
    fault: 'a replacement ignores who owns a port',
    right: 'exclusive: exclusiveAmong(incoming, removed)',
    wrong: 'exclusive: new Set()',
    says: 'two versions of',
  },
  {
    fault: 'a new service is shown beside the old',
    right: 'return !isNew && [',
    wrong: 'return false && [',
    says: 'both versions are seen',
  },
  {
    fault: 'old code that has stopped is not brought back',
    right: 'this.step("restoring", ',
    wrong: 'this.step("restoring", (() => {}) || ',
    says: 'what runs',
  },
  {
    fault: 'a tenant wakes before the one that made room has stopped',
    right: 'if (this.awake + this.leaving >= this.max) return;',
    wrong: '',
    says: 'more than max are awake',
  },
  {
    fault: 'a caller that gives up keeps its tenant awake',
    right: 'for (const tenant of this.tenants) tenant.release();',
    wrong: '',
    says: /does not go to sleep|is left waiting|was refused/,
  },
  {
    fault: 'a queued tenant is forgotten',
    right: 'this.leaving--;\n    this.balance();',
    wrong: 'this.leaving--;',
    says: /is left waiting|was refused/,
  },
  {
    fault: 'a resource keeps its first content',
    right: 'Object.assign(known, { content, properties })',
    wrong: 'Object.assign(known, { properties })',
    says: 'the content of memory:',
  },
  {
    fault: 'a deleted resource stays',
    right: 'await entry?.registration?.unregister();',
    wrong: '',
    says: /memory:|key -1/,
  },
  {
    fault: 'handlers apply in reverse',
    right: 'handlers.reduce(extend, given)',
    wrong: 'handlers.reduceRight(extend, given)',
    says: /the handlers of|switched\(wrapper/,
  },
  {
    fault: 'a removed handler still applies',
    right: 'handlers.delete(entry);',
    wrong: '',
    says: /the handlers of|what runs/,
  },
  {
    fault: 'latest keeps its first value',
    file: 'rxjs/latest.js',
    right: 'sink.swap(previous, current);',
    wrong: ';',
    says: 'the latest value of',
  },
  {
    fault: 'latest does not unsubscribe',
    file: 'rxjs/latest.js',
    right: 'subscription.unsubscribe()',
    wrong: '{}',
    says: 'a subscription is left',
  },
  {
    fault: 'track emits only once',
    file: 'rxjs/observe.js',
    right: 'store.subscribe(emit)',
    wrong: '() => {}',
    says: 'the tracked services',
  },
  {
    fault: 'an error shows a secret',
    right: 'this.redactor.thrown(thrown)',
    wrong: 'thrown',
    says: 'a secret is in an error',
  },
  {
    fault: 'a secret is published',
    right: '!isSecretKey(key, secret)',
    wrong: 'true',
    says: 'a secret is in an event',
  },
  {
    fault: 'an instance starts with a tenant that cannot be used',
    right: 'if (value !== null) return value;',
    wrong: 'return value;',
    says: 'what runs',
  },
])('the model catches a planted fault: $fault', async (planted) => {
  const { failed, errorInstance } = await fc.check(agreesWithModel(withFault(planted)), {
    seed: 1,
    numRuns: 1000,
    endOnFailure: true,
  });
  expect(failed).toBe(true);
  if (planted.says) expect(errorInstance.message).toMatch(planted.says);
});

test('a failure shrinks to a few steps', async () => {
  const library = withFault({ fault: 'shrinking', right: 'return this.aspect.guard;', wrong: 'return false;' });
  const { counterexample } = await fc.check(agreesWithModel(library), { seed: 1, numRuns: 1000 });
  expect(counterexample[0].operations.length).toBeLessThanOrEqual(5);
});
