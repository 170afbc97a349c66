// What hosts and tools use: configuration stores, descriptions, restarts by name and timings.
import { component, configuration, factoryComponent } from 'mortise';
import { schema } from 'mortise/ajv';
import { describe, expect, test, vi } from 'vitest';
import { A, gate, isDone, runtime, take, takeErrors, traced, useFakeTimers } from '../support.js';

const json = { type: 'object', properties: { port: { type: 'number' }, token: { type: 'string', writeOnly: true } } };
const Server = configuration('server', schema(json));
const stateOf = (name) => runtime.inspect().instances.find((instance) => instance.name === name).state;

describe('an attached store', () => {
  test('gets valid updates from any child, and decides when they are in force', async () => {
    runtime.add(component('server').withConfiguration(Server));
    const disk = gate();
    const written = [];
    const { apply } = runtime.config.attach({
      async write(pid, values) {
        written.push([pid, values]);
        await disk.promise;
        apply(pid, values);
      },
    });
    await expect(runtime.config.update('server', { port: 'high' })).rejects.toThrow('"port" must be a number');
    const updated = runtime.child('plug-in').config.update('server', { port: '80' });
    expect([await isDone(updated), stateOf('server')]).toEqual([false, 'waiting']);
    await disk.open();
    expect([await isDone(updated), stateOf('server')]).toEqual([true, 'active']);
    await runtime.config.delete('server');
    expect(written).toEqual([
      ['server', { port: '80' }],
      ['server', undefined],
    ]);
  });

  test('is not told that nothing was stored when values that it has are refused', () => {
    runtime.add(component('server').withConfiguration(Server));
    const { apply } = runtime.config.attach({ write: async () => {} });
    expect(() => apply('server', { port: 'high' })).toThrow(/These are not in force\.$/);
  });

  test('changes nothing when it fails, and is detached with its owner', async () => {
    const child = runtime.child('store');
    child.config.attach({ write: () => Promise.reject(new Error('disk full')) });
    await expect(runtime.config.update('server', {})).rejects.toThrow('disk full');
    expect(runtime.config.list()).toEqual([]);
    await child.stop();
    await runtime.config.update('server', {});
    expect(runtime.config.list()).toEqual(['server']);
  });

  test('still gets the updates while the whole runtime stops, though its component has ended', async () => {
    const refusals = [];
    const write = () => Promise.reject(new Error('closed'));
    const update = () => runtime.config.update('server', {}).catch(({ message }) => refusals.push(message));
    runtime.add(
      component('last').useValue({}).provides(A).onStop(update),
      component('store')
        .withService(A)
        .onStart((_, context) => context.runtime.config.attach({ write })),
    );
    await runtime.stop();
    expect(refusals).toEqual(['closed']);
  });

  test('never takes missing values for a deletion', async () => {
    await runtime.config.update('server', { port: 1 });
    await expect(runtime.config.update('server', undefined)).rejects.toThrow('Give a plain object');
    expect(runtime.config.get('server')).toEqual({ port: 1 });
  });
});

test('configurations are described, validated and shown without secrets', async () => {
  runtime.add(factoryComponent('listener', Server));
  await runtime.config.update('server~a', { port: 1, token: 'hunter2', nested: { '.key': 'k' } });
  expect(runtime.config.describe()).toEqual([
    { pid: 'server', factory: true, component: 'listener', schema: json, secrets: ['token'] },
  ]);
  expect(runtime.config.validate('server~b', { port: 'x' })).toEqual([
    { component: 'listener', path: ['port'], message: 'must be a number' },
  ]);
  expect(runtime.config.redacted('server~a')).toEqual({ port: 1, token: '[secret]', nested: { '.key': '[secret]' } });
  expect(runtime.config.list()).toEqual(['server~a']);
});

test('an instance is restarted by its name, and an unknown name is refused', async () => {
  runtime.add(traced(component('a')), traced(component('b')));
  take();
  await runtime.restart('a');
  expect(take().filter((line) => / st/.test(line))).toEqual(['a stop', 'a start']);
  await expect(runtime.restart('c')).rejects.toThrow('No component is named "c"');
});

test('a snapshot says how long each step up took', async () => {
  useFakeTimers();
  const start = gate();
  runtime.add(component('a').onStart(start.wait));
  vi.advanceTimersByTime(250);
  await start.open();
  expect(
    runtime.inspect({ timings: true }).instances[0].timings.map(({ step, from, to }) => [step, to - from]),
  ).toEqual([['start', 250]]);
});

test('context.fail takes a running instance down, and its retry policy brings it back', () => {
  useFakeTimers();
  const contexts = [];
  runtime.add(
    component('a', { retry: { delay: 50 } })
      .useValue({})
      .provides(A)
      .onStart((_, context) => void contexts.push(context)),
  );
  contexts[0].fail(new Error('connection lost'));
  expect([stateOf('a'), runtime.find(A), takeErrors()]).toEqual(['failed', undefined, ['a failed: connection lost']]);
  vi.advanceTimersByTime(50);
  contexts[0].fail(new Error('from the old object'));
  expect(stateOf('a')).toBe('active');
  expect(takeErrors()).toEqual(['a failed: from the old object']);
});

test('stopped resolves when a child has stopped with its parent', async () => {
  const parent = runtime.child('parent');
  const child = parent.child('child');
  const stop = gate();
  child.add(component('a').onStop(stop.wait));
  const { stopped } = child;
  void parent.stop();
  expect(await isDone(stopped)).toBe(false);
  await stop.open();
  expect([await isDone(stopped), await isDone(child.stopped)]).toEqual([true, true]);
});

test('a snapshot says under which children and instances each thing lives', () => {
  const inner = runtime.child('bundle').child('inner');
  inner.register(A, {});
  inner.add(component('a').onStart((_, context) => void context.runtime.add(component('b').useValue({}).provides(A))));
  const { instances, services } = runtime.inspect();
  const paths = [
    ['bundle', 'inner'],
    ['bundle', 'inner', 'a'],
  ];
  expect([instances.map(({ owners }) => owners), services.map(({ owners }) => owners)]).toEqual([paths, paths]);
});
