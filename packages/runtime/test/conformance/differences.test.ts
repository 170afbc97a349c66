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
  { rule: 'A2', name: 'aspect-filter', step: 4, path: ['s1'] },
  { rule: 'A2', name: 'aspect-added-over-several-originals', step: 4, path: ['a1/s1', 's1'] },
  { rule: 'A2', name: 'aspect-reverses-tie', step: 4, path: ['a1/s1', 's1'] },
  { rule: 'A2', name: 'aspect-masks-ranking', step: 4, path: ['a1/s2', 's2'] },
  { rule: 'A2', name: 'aspect-promotes-original', step: 4, path: ['s2'] },
  { rule: 'A1', name: 'aspect-below-original-ranking', step: 3, path: ['a1/s1', 's1'] },
])('$rule: $name, at step $step, leads through $path', async ({ name, step, path }) => {
  expect((await play(name))[step].wiring.c1.d0).toEqual(path);
});

test.each([
  { rule: 'L6', name: 'config-propagate-conflict', properties: { color: 'blue', size: 1 } },
  { rule: 'L7', name: 'config-dot-keys', properties: { color: 'red' } },
])('$rule: $name publishes $properties', async ({ name, properties }) => {
  expect((await play(name))[2].services['c1 as A'].properties).toEqual(properties);
});

test.each([
  { name: 'adapter-several-adaptees', step: 4, both: ['ad1/s1', 'ad1/s2'] },
  { name: 'factory-configs-first', step: 4, both: ['f1/x', 'f1/y'] },
  { name: 'factory-with-dependencies', step: 8, both: ['f1/x', 'f1/y'] },
])('S2: in $name the one published first wins', async ({ name, step, both }) => {
  const { events, active, wiring } = (await play(name))[step];
  expect(active).toEqual([...both, 'c1'].sort());
  expect(`${wiring.c1.d0} start`).toBe(events.find((event) => event.endsWith(' start')));
});

test.each([
  {
    rule: 'A4: no bare original comes and goes',
    name: 'aspect-original-last-consumer-first',
    felixOnly: /^c1 (add|remove|swap) d0 s1/,
  },
  {
    rule: 'C3: no callback for a deleted configuration',
    name: 'config-required',
    felixOnly: /updated (null|undefined)/,
  },
  { rule: 'A3: no changed when a lower layer comes or goes', name: 'aspect-insert-middle', felixOnly: /^c1 change/ },
])('$rule', async ({ name, felixOnly }) => {
  const events = (await play(name)).slice(1).flatMap((outcome) => outcome.events);
  expect(events).toContain('c1 start');
  expect(events.filter((event) => felixOnly.test(event))).toEqual([]);
});

test('L1: config-and-service gets updated only in the step in which it starts', async () => {
  const first = (await play('config-and-service')).slice(1).find(({ events }) => events.includes('c1 updated'));
  expect(first.events).toContain('c1 start');
});
