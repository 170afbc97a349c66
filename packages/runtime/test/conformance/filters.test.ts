import { expect, test } from 'vitest';
import { matches } from '../../src/filter/match.js';
import { parseFilter } from '../../src/filter/parse.js';
import { A, part, runtime, stateOf } from '../support.js';
import { readData } from './stage.js';

const vectors = JSON.parse(readData('filters.json'));
const valid = vectors.filter(({ invalid }) => !invalid);
/** The registry sets or drops these keys, so only the matcher can be given them. */
const isReserved = ({ properties }) =>
  Object.keys(properties).some((key) => /^(objectClass$|service\.id$|\.)/i.test(key));

test.each(vectors.filter(({ invalid }) => invalid))('$filter is refused', ({ filter }) => {
  expect(() => runtime.find(A, filter)).toThrow(expect.objectContaining({ code: 'invalid-filter' }));
});

test.each(valid.filter(isReserved))('the matcher: $filter on $properties is $matches', (vector) => {
  expect(matches(parseFilter(vector.filter).condition, vector.properties)).toBe(vector.matches);
});

test.each(valid.filter((vector) => !isReserved(vector)))('$group: $filter on $properties is $matches', (vector) => {
  const { filter, properties } = vector;
  runtime.add(part('early').withService(A, { filter }));
  runtime.register(A, {}, properties);
  runtime.add(part('late').withService(A, { filter }));
  const answers = [runtime.find(A, filter) !== undefined, stateOf('early') === 'active', stateOf('late') === 'active'];
  expect(answers).toEqual([vector.matches, vector.matches, vector.matches]);
});
