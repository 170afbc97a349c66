import { expect, test } from 'vitest';
import { readData, Stage } from './stage.js';

const scenarios = [
  ...JSON.parse(readData('named.json')),
  ...readData('random.jsonl')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line)),
];

/** The order between instances is free; the sort is stable, so each instance's own order stays. */
const byInstance = (events) => events.toSorted((a, b) => a.split(' ')[0].localeCompare(b.split(' ')[0]));

function recordedServices(recorded, actual) {
  const entryOf = (name, properties) => {
    const fromLayer = actual[name]?.fromLayer;
    return [name, { properties: { ...properties, ...fromLayer }, fromLayer }];
  };
  return Object.fromEntries(
    recorded.flatMap(({ provider, types, properties }) =>
      types.map((type) => entryOf(`${provider} as ${type}`, properties)),
    ),
  );
}

test.each(scenarios)('as Felix did: $name', async ({ components, steps, compare }) => {
  const stage = new Stage(components);
  for (const [index, { expect: felix, ...step }] of steps.entries()) {
    const { events, ...state } = await stage.play(step);
    const where = `step ${index + 1}, ${JSON.stringify(step)}`;
    expect(state, where).toEqual({
      active: felix.active,
      wiring: felix.wiring,
      services: recordedServices(felix.services, state.services),
    });
    if (compare === 'events') expect(byInstance(events), where).toEqual(byInstance(felix.events));
  }
});
