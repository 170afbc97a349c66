import { component, createRuntime, service } from 'mortise';
import { events, latest, track, trackConfiguration } from 'mortise/rxjs';
import { BehaviorSubject, EMPTY, lastValueFrom, map, Subject, toArray } from 'rxjs';
import { expect, test } from 'vitest';

const Store = service<{ name: string }>('test#Store');
const all = (observable) => lastValueFrom(observable.pipe(toArray()));
const names = map((references: { service: { name: string } }[]) => references.map(({ service }) => service.name));
const states = (seen) => seen.filter(({ kind }) => kind === 'state').map(({ name, state }) => `${name} ${state}`);
const turn = () => new Promise((resolve) => setImmediate(resolve));

test('track emits the matches at once and after each change, best first, and completes at stop', async () => {
  const runtime = createRuntime();
  runtime.register(Store, { name: 'a' }, { kind: 'file' });
  const seen = all(track(runtime, Store, { kind: 'file' }).pipe(names));
  const better = runtime.register(Store, { name: 'b' }, { kind: 'file', 'service.ranking': 1 });
  runtime.register(Store, { name: 'other' }, { kind: 'sql' });
  await better.unregister();
  await runtime.stop();
  expect(await seen).toEqual([['a'], ['b', 'a'], ['a'], []]);
});

test('a bad filter is refused at the call', () => {
  expect(() => track(createRuntime(), Store, '(kind')).toThrow(expect.objectContaining({ code: 'invalid-filter' }));
});

test('events shows a slow way down before it completes', async () => {
  const runtime = createRuntime();
  const seen = all(events(runtime));
  runtime.add(component('slow').onStop(turn));
  await runtime.stop();
  expect(states(await seen)).toEqual(expect.arrayContaining(['slow active', 'slow stopping']));
  expect((await seen).at(-1)).toEqual({ kind: 'removed', name: 'slow' });
});

test('events waits for a stop that a lease holds up', async () => {
  const runtime = createRuntime();
  const seen = all(events(runtime));
  let lease: Disposable;
  runtime.add(
    component('store').useValue({ name: 'a' }).provides(Store),
    component('user')
      .useFactory((store) => ({ store }), [Store])
      .onStart(({ store }, context) => {
        lease = context.hold(store);
      }),
  );
  const stopped = runtime.stop();
  await turn();
  lease[Symbol.dispose]();
  await stopped;
  expect((await seen).at(-1)).toEqual({ kind: 'removed', name: 'store' });
});

test("a child's observables complete with it, and its parent's go on", async () => {
  const runtime = createRuntime();
  const child = runtime.child('child');
  const inChild = all(track(child, Store).pipe(names));
  const inParent = all(track(runtime, Store).pipe(names));
  await child.stop();
  runtime.register(Store, { name: 'a' });
  expect(await inChild).toEqual([[]]);
  await runtime.stop();
  expect(await inParent).toEqual([[], ['a'], []]);
  expect(await all(events(runtime))).toEqual([]);
});

test("those of an instance's context complete when it stops", async () => {
  const runtime = createRuntime();
  let seen: Promise<unknown>;
  const handle = runtime.add(
    component('watcher').onStart((_, context) => {
      seen = all(trackConfiguration(context.runtime, 'db'));
    }),
  );
  await handle.remove();
  expect(await seen).toEqual([undefined]);
});

test('unsubscribing leaves the runtime running, and a subscription made during a stop completes', async () => {
  const runtime = createRuntime();
  runtime.add(component('slow').onStop(turn));
  events(runtime).subscribe().unsubscribe();
  await turn();
  expect(runtime.state).toBe('running');
  void runtime.stop();
  expect(await all(events(runtime))).toContainEqual({ kind: 'removed', name: 'slow' });
});

test('trackConfiguration follows one pid', async () => {
  const runtime = createRuntime();
  const seen = all(trackConfiguration(runtime, 'db'));
  await runtime.config.update('db', { size: 1 });
  await runtime.config.update('db', { size: 1 });
  await runtime.config.update('other', { size: 2 });
  await runtime.config.delete('db');
  await runtime.stop();
  expect(await seen).toEqual([undefined, { size: 1 }, undefined]);
});

test('latest waits for a first value, moves the field, keeps the last value, and unsubscribes', async () => {
  const runtime = createRuntime();
  const rates = new Subject<number>();
  const self = { rate: 0, starts: 0 };
  const handle = runtime.add(
    component('shop')
      .useValue(self)
      .with(latest(rates, 'the rates'), { field: 'rate' })
      .onStart(() => self.starts++),
  );
  expect(runtime.explain('shop')).toContain('waiting for a first value from the rates');
  rates.next(1);
  rates.next(2);
  expect(self).toEqual({ rate: 2, starts: 1 });
  await handle.remove();
  expect(rates.observed).toBe(false);

  const last = new BehaviorSubject(3);
  const again = runtime.add(component('again').useValue(self).with(latest(last), { field: 'rate' }));
  last.complete();
  await again.ready();
  expect(self.rate).toBe(3);
});

test('an error fails the instance, and an empty observable is explained', async () => {
  const runtime = createRuntime({ logger: { warn() {}, error() {} } });
  const rates = new BehaviorSubject(1);
  runtime.add(component('shop').with(latest(rates)), component('idle').with(latest(EMPTY)));
  rates.error(new Error('feed lost'));
  expect(runtime.inspect().instances[0]).toMatchObject({
    state: 'failed',
    error: expect.stringContaining('feed lost'),
  });
  expect(runtime.explain('idle')).toContain('completed without one');
});
