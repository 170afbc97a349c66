import { component, configuration, createRuntime, factoryComponent, service } from 'mortise';
import { expect, test } from 'vitest';
import { z } from 'zod';

const Db = service('test#Db');
const Orders = service('test#Orders');

test('causes lead from a name to its root, and leave strangers out', async () => {
  await using runtime = createRuntime();
  runtime.add(
    component('checkout').withService(Orders),
    component('orders').useValue({}).provides(Orders).withService(Db),
    factoryComponent('db', 'db').useValue({}).provides(Db),
    component('stranger').withConfiguration('other'),
    component('fine'),
  );
  expect(runtime.causes('checkout')).toEqual([
    { name: 'checkout', kind: 'component', reasons: [], waitsFor: ['orders'] },
    { name: 'orders', kind: 'component', reasons: [], waitsFor: ['db'] },
    {
      name: 'db',
      kind: 'factory',
      reasons: [
        { message: 'db has no instance: there is no configuration "db~NAME".', fix: expect.stringContaining('db~') },
      ],
      waitsFor: [],
    },
  ]);
  expect(runtime.causes().map(({ name }) => name)).toEqual(['checkout', 'orders', 'stranger', 'db']);
  expect(runtime.causes('fine')).toEqual([]);
});

test('a failure has its stack, without secrets', async () => {
  await using runtime = createRuntime({ logger: { warn() {}, error() {} } });
  const Settings = configuration('db', z.object({ password: z.string() }), { secret: ['password'] });
  function connect({ password }) {
    throw new Error(`refused ${password}`);
  }
  runtime.add(component('db').useFactory(connect, [Settings]));
  await runtime.config.update('db', { password: 'open sesame' });
  expect(runtime.causes('db')[0].stack).toMatch(/^Error: refused \[secret\]\n\s+at .*connect.*causes\.test\.ts/);
});
