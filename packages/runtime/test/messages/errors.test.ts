import { Component, component, configuration, ServiceDependency, service } from 'mortise';
import { schema } from 'mortise/ajv';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { A, part, runtime, states, take } from '../support.js';

class Plain {}
const json = {
  type: 'object',
  required: ['url'],
  properties: {
    url: { type: 'string' },
    pool: { type: 'object', properties: { size: { type: 'integer', minimum: 1 } } },
    mode: { enum: ['fast', 'safe'] },
  },
};
const zod = z.object({ url: z.string(), pool: z.object({ size: z.int().min(1) }), mode: z.enum(['fast', 'safe']) });
const configure = (shape) => () => {
  runtime.add(
    part(`Pool (${shape['~standard'].vendor})`).withConfiguration(configuration(shape['~standard'].vendor, shape)),
  );
  return runtime.config.update(shape['~standard'].vendor, { pool: { size: 0 }, mode: 'slow' });
};

test.each([
  [
    'not-compiled',
    [
      () => service(),
      () => configuration('db'),
      () => Component()(Plain),
      () => ServiceDependency(Plain.prototype, 'log'),
    ],
  ],
  [
    'bad-filter',
    ['(&(lang=en)(size>3))', 'lang=en', '(lang=en', '', { lang: undefined }].map(
      (filter) => () => runtime.find(A, filter),
    ),
  ],
  [
    'invalid-configuration',
    [
      configure(schema(json)),
      configure(zod),
      () => runtime.config.update('db', { since: new Date(0) }),
      () => runtime.config.update('db~', {}),
    ],
  ],
  ['not-a-component', [Plain, undefined, { Plain }, new Plain()].map((added) => () => runtime.add(added))],
  [
    'invalid-definition',
    [
      () => part('a').withService(A, { optional: true }),
      () => part('a').withService(undefined),
      () => part('a').withTarget({ field: 'next' }),
      () => part('a').with(Promise.resolve()),
      () => component('a', { scope: 'request' }),
      () => runtime.register(A, undefined),
      () => runtime.register(A, {}, { at: new Date(0) }),
    ],
  ],
])('%s', async (name, mistakes) => {
  const outcomes = await Promise.allSettled(mistakes.map(async (make) => make()));
  expect(outcomes.map(({ reason }) => reason?.name)).toEqual(mistakes.map(() => 'MortiseError'));
  await expect(outcomes.map(({ reason }) => `${reason.code}: ${reason.message}\n`).join('\n')).toMatchFileSnapshot(
    `golden/error-${name}.txt`,
  );
});

test('a refused add adds nothing', () => {
  expect(() => runtime.add(part('good'), Plain)).toThrow(/Plain/);
  expect([states(), take()]).toEqual([{}, []]);
});
