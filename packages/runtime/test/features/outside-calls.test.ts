// What the runtime offers to components that carry services between processes.
import { adapter, aspect, component, createRuntime, service } from 'mortise';
import { expect, test } from 'vitest';
import { z } from 'zod';

const Plain = service('test#Greeter');
const methods = { greet: z.tuple([z.string()]) };
const Described = service('test#Greeter', { methods });

test('an imported service loses a tie to a younger local one, but not a ranking', () => {
  const runtime = createRuntime();
  const remote = runtime.register(Plain, 'remote', { 'service.imported': true });
  runtime.register(Plain, 'local');
  expect(runtime.getAll(Plain)).toEqual(['local', 'remote']);
  expect(runtime.inspect().services.map(({ id }) => id)).toEqual([1, 2]);
  remote.update({ 'service.imported': true, 'service.ranking': 1 });
  expect(runtime.getAll(Plain)).toEqual(['remote', 'local']);
});

test('a reference has the methods of the key that its service was published under, through any aspect', () => {
  const runtime = createRuntime();
  const Other = service('test#Other');
  runtime.register(Described, {});
  runtime.registerFactory(Described, { create: () => ({}) });
  runtime.add(component('one').useValue({}).provides(Described));
  runtime.add(component('two').useValue({}).provides([Other, Described]));
  runtime.register(Plain, {});
  runtime.add(aspect('wrap', Plain).useFactory(() => ({})));
  expect(runtime.references(Plain).map((each) => each.methods)).toEqual([
    methods,
    methods,
    methods,
    methods,
    undefined,
  ]);
  expect(runtime.references(Other)[0].methods).toBeUndefined();
});

test('a method must be described by a schema', () => {
  expect(() => service('test#Greeter', { methods: { greet: true } })).toThrow(/"greet" of test#Greeter/);
});

test('an adapter is neither exported nor imported because its adaptee is', () => {
  const runtime = createRuntime();
  const Route = service('test#Route');
  runtime.register(Plain, {}, { 'service.exported': true, 'service.imported': true, lang: 'en' });
  runtime.add(adapter('route', Plain).useValue({}).provides(Route));
  expect(Object.keys(runtime.references(Route)[0].properties)).toEqual(['lang', 'service.id', 'objectClass']);
});

test('a component can warn without going down, and secrets stay out of it', async () => {
  const [logged, events] = [[], []];
  const runtime = createRuntime({ logger: { warn: (message) => logged.push(message), error: console.error } });
  runtime.subscribe((event) => event.kind === 'warning' && events.push(event.name));
  await runtime.config.update('db', { '.password': 'correct horse' });
  await runtime.add(component('db').onStart((_, context) => context.warn('correct horse is weak'))).ready();
  expect(logged).toEqual(['db: [secret] is weak']);
  expect(events).toEqual(['db']);
});

test('an older store cannot overrule a newer one, for as long as that is attached', () => {
  const { config } = createRuntime();
  const [files, shared] = [1, 2].map(() => config.attach({ write: async () => {} }));
  files.apply('db', { from: 'file' });
  shared.apply('db', { from: 'cluster' });
  expect(() => files.apply('db', { from: 'edit' })).toThrow('attached later');
  files.apply('port', {});
  expect([config.list(), config.get('db')]).toEqual([['db', 'port'], { from: 'cluster' }]);
  shared.detach();
  files.apply('db', { from: 'edit' });
  expect(config.get('db')).toEqual({ from: 'edit' });
});
