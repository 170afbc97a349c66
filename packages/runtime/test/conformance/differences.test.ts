// Where Mortise differs from Felix on purpose.
import { expect, test } from 'vitest';
import { readData, Stage } from './stage.js';

const scenarios = [...JSON.parse(readData('differs.json')), ...JSON.parse(readData('named.json'))];

/** The outcomes, by the number of the step. */
async function play(name) {
  const { components, steps } = scenarios.find((scenario) => scenario.name === name);
  const stage = new Stage(components);
  const outcomes = [undefined];
  for (const step of steps) outcomes.push(await stage.play(step));
  return outcomes;
}

test('D6: cycle-required-bootstrapped stops when its outside provider leaves', async () => {
  const step = await play('cycle-required-bootstrapped');
  expect([step[3].active, step[4].active]).toEqual([['c1', 'c2'], []]);
});

test('D6: cycle-required-bootstrapped-removed calls nothing at the removal', async () => {
  const step = await play('cycle-required-bootstrapped-removed');
  expect([step[4].active, step[5].events]).toEqual([[], []]);
});

test('D6: cycle-self-optional never gets its own service', async () => {
  const steps = (await play('cycle-self-optional')).slice(1);
  expect(steps.map(({ wiring }) => wiring.c1.d0)).toEqual([null, ['s1'], null]);
  expect(steps.flatMap(({ events }) => events)).toEqual(['c1 init', 'c1 start', 'c1 add d0 s1', 'c1 remove d0 s1']);
});

test.each([
  ['A2', 'aspect-filter', 4, ['s1']],
  ['A2', 'aspect-added-over-several-originals', 4, ['a1/s1', 's1']],
  ['A2', 'aspect-reverses-tie', 4, ['a1/s1', 's1']],
  ['A2', 'aspect-masks-ranking', 4, ['a1/s2', 's2']],
  ['A2', 'aspect-promotes-original', 4, ['s2']],
  ['A1', 'aspect-below-original-ranking', 3, ['a1/s1', 's1']],
])('%s: %s, at step %i, leads through %j', async (_, name, step, path) => {
  expect((await play(name))[step].wiring.c1.d0).toEqual(path);
});

test.each([
  ['L6', 'config-propagate-conflict', { color: 'blue', size: 1 }],
  ['L7', 'config-dot-keys', { color: 'red' }],
])('%s: %s publishes %j', async (_, name, properties) => {
  expect((await play(name))[2].services['c1 as A'].properties).toEqual(properties);
});

test.each([
  ['adapter-several-adaptees', 4, ['ad1/s1', 'ad1/s2']],
  ['factory-configs-first', 4, ['f1/x', 'f1/y']],
  ['factory-with-dependencies', 8, ['f1/x', 'f1/y']],
])('S2: in %s the one published first wins', async (name, step, both) => {
  const { events, active, wiring } = (await play(name))[step];
  expect(active).toEqual([...both, 'c1'].sort());
  expect(`${wiring.c1.d0} start`).toBe(events.find((event) => event.endsWith(' start')));
});

test.each([
  ['A4: no bare original comes and goes', 'aspect-original-last-consumer-first', /^c1 (add|remove|swap) d0 s1/],
  ['C3: no callback for a deleted configuration', 'config-required', /updated (null|undefined)/],
  ['A3: no changed when a lower layer comes or goes', 'aspect-insert-middle', /^c1 change/],
])('%s', async (_, name, felixOnly) => {
  const events = (await play(name)).slice(1).flatMap((outcome) => outcome.events);
  expect(events).toContain('c1 start');
  expect(events.filter((event) => felixOnly.test(event))).toEqual([]);
});

test('L1: config-and-service gets updated only in the step in which it starts', async () => {
  const first = (await play('config-and-service')).slice(1).find(({ events }) => events.includes('c1 updated'));
  expect(first.events).toContain('c1 start');
});
