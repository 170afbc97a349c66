import { aspect, component, factoryComponent, service } from 'mortise';
import { testComponent } from 'mortise/testing';
import { expect, test } from 'vitest';
import { createProject } from '../../../test/support/project.js';

const Log = service<{ name: string }>('log');
const logger = { warn() {}, error() {} };

test('a decorated class gets fakes and configuration, with types that refuse a wrong fake', async () => {
  const project = createProject({
    'main.ts': `import { Component, ConfigurationDependency, ServiceDependency, Start, Stop, component, service } from 'mortise';
import { testComponent } from 'mortise/testing';
interface Log { info(text: string): void; warn(text: string): void }
class Clock { now() { return 0 } }
@Component({ provides: [] }) class Greeter {
  @ConfigurationDependency({ pid: 'greeter' }) config!: { times: number };
  @ServiceDependency({ filter: '(zone=utc)' }) clock!: Clock;
  ready = false;
  constructor(private log: Log) {}
  @Start async start() { await Promise.resolve(); this.ready = true; }
  @Stop stop() { this.log.info('stopped'); }
}
{
  await using tested = await testComponent(Greeter, {
    services: [[service<Log>(), { info: (text) => console.log(text) }], [Clock, { now: () => 7 }, { zone: 'utc' }]],
    config: { greeter: { times: '2' } },
  });
  console.log(tested.instance.ready, tested.instance.clock.now(), tested.instance.config.times + 1);
}
const built = await testComponent(component('one').useValue({ size: 1 }));
console.log(built.instance.size satisfies number);
// @ts-expect-error
export const wrong = () => testComponent(Greeter, { services: [[Clock, { now: () => 'noon' }]] });`,
  });
  expect(await project.mortise('run', 'main.ts')).toEqual({ code: 0, stdout: 'true 7 3\nstopped\n1\n', stderr: '' });
});

test('the instance is the new object after a restart', async () => {
  const pool = factoryComponent('pool', 'pool')
    .useFactory(() => ({ config: {} }))
    .withTarget({ field: 'config' });
  const tested = await testComponent(pool, { config: { 'pool~a': { size: 1 } } });
  await tested.runtime.config.update('pool~a', { size: 2 });
  expect(tested.instance.config).toEqual({ size: 2 });
});

test('an aspect wraps a fake, and a scoped component is made', async () => {
  const loud = aspect('loud', Log).useFactory((next) => ({ name: `${next.name}!` }), [Log]);
  expect((await testComponent(loud, { services: [[Log, { name: 'a' }]] })).instance.name).toBe('a!');
  const scoped = component('scoped', { scope: 'prototype' })
    .useFactory(() => ({ name: 'b' }))
    .provides(Log);
  expect((await testComponent(scoped)).instance.name).toBe('b');
});

test('it rejects with the reason, and stops what it had started', async () => {
  const stopped: string[] = [];
  const components = [
    component('real')
      .useValue({ name: 'real' })
      .provides(Log)
      .onStop(({ name }) => stopped.push(name)),
  ];
  const broken = component('broken')
    .withService(Log)
    .onStart(() => Promise.reject(new Error('no disk')));
  await expect(testComponent(broken, { components, logger })).rejects.toThrow(/no disk/);
  expect(stopped).toEqual(['real']);
  await expect(testComponent(broken)).rejects.toThrow(/nothing provides log/i);
  await expect(testComponent(factoryComponent('pool', 'pool').useValue({}))).rejects.toThrow(
    /no instance of pool.*PID~name/s,
  );
  await expect(testComponent(class Plain {})).rejects.toThrow(/Plain is not a component/);
});

test('the tenants of a lazy component are woken, and a failure is told', async () => {
  const pool = factoryComponent('pool', 'pool', { lazy: { by: 'tenant' } })
    .useFactory(() => ({ config: {} }))
    .withTarget({ field: 'config' });
  const config = { 'pool~a': { tenant: 'a (new)' } };
  const tested = await testComponent(pool, { config });
  expect(tested.instance.config).toEqual({ tenant: 'a (new)' });
  await tested.runtime.stop();
  const broken = pool.onStart(() => Promise.reject(new Error('no route')));
  await expect(testComponent(broken, { config, logger })).rejects.toThrow('pool/a failed in start: no route');
});
