// Checked by builder.test.ts. Each mistake is beside the right form, so that it fails for the reason given.
import {
  adapter,
  aspect,
  ComponentContext,
  component,
  configuration,
  createRuntime,
  factoryComponent,
  future,
  instanceFactory,
  service,
} from 'mortise';
import { schema } from 'mortise/ajv';
import { z } from 'zod';

interface Log {
  info(message: string): void;
}
interface Clock {
  now(): number;
}
interface Greeter {
  greet(): string;
}
interface Route {
  path: string;
}
interface Mailer {
  send(to: string): Promise<void>;
}
const [Log, Clock, Route, Mailer] = [
  service<Log>('Log'),
  service<Clock>('Clock'),
  service<Route>('Route'),
  service<Mailer>('Mailer'),
];

class Hello implements Greeter {
  clock?: Clock;
  clocks: readonly Clock[] = [];
  mailer!: Mailer;
  count = 0;
  database?: { url: string };
  constructor(readonly log: Log) {}
  greet = () => 'hello';
  configure(_values: Record<string, unknown>) {}
  async open(_signal: AbortSignal) {}
  close() {}
}
class Timing implements Greeter {
  next!: Greeter;
  greet = () => this.next.greet();
}
class Rest implements Route {
  path = '/';
  constructor(readonly greeter: Greeter) {}
}
class Pool {
  constructor(readonly config: { url: string }) {}
  async end() {}
}

// The examples of the API's design.
const Greeter = service<Greeter>('app#Greeter');
const Database = configuration('db', z.object({ url: z.string() }));

const hello = component('hello')
  .useClass(Hello, [Log])
  .provides(Greeter, { lang: 'en' })
  .withService(Clock, { field: 'clock', required: false })
  .withConfiguration('hello', { updated: (self, values) => self.configure(values) })
  .onStart((self, context) => self.open(context.signal))
  .onStop((self) => self.close());

aspect('timing', Greeter, { ranking: 10 }).useClass(Timing).withTarget({ field: 'next' });
adapter('rest', Greeter, { filter: { lang: 'en' } })
  .useClass(Rest, [Greeter])
  .provides(Route);
factoryComponent('pool', Database, { propagate: ['tenant'], update: 'overlap' })
  .useFactory(async (config) => new Pool(config), [Database])
  .provides(Pool)
  .onStop((pool) => pool.end());

// Fields
hello.withService(Clock, { field: 'clocks', many: true });
// @ts-expect-error no such field
hello.withService(Clock, { field: 'clok' });
// @ts-expect-error the field has another type
hello.withService(Clock, { field: 'count' });
// @ts-expect-error many needs an array
hello.withService(Clock, { field: 'clock', many: true });
// @ts-expect-error an array needs many
hello.withService(Clock, { field: 'clocks' });
hello.withConfiguration(Database, { field: 'database' });
// @ts-expect-error the field cannot hold the configuration
hello.withConfiguration(Database, { field: 'count' });
hello.with(future(Promise.resolve(1)), { field: 'count' });
// @ts-expect-error the field cannot hold what the source gives
hello.with(future(Promise.resolve('one')), { field: 'count' });
hello.withService(Clock, { required: false, defaultImpl: { now: () => 0 } });
// @ts-expect-error the stand-in is no Clock
hello.withService(Clock, { required: false, defaultImpl: Timing });
hello.onInit((_, context) => context.addService(Clock, { field: 'clock' }));
// @ts-expect-error the same holds in init
hello.onInit((_, context) => context.addService(Clock, { field: 'count' }));

// Arguments
component('a').useFactory((log, context) => ({ say: () => log.info(context.name) }), [Log, ComponentContext]);
component('a').useFactory((pool) => ({ url: pool.config.url }), [Pool]);
// @ts-expect-error the argument has another type
component('a').useClass(Hello, [Clock]);
// @ts-expect-error the argument is missing
component('a').useClass(Hello);
// @ts-expect-error the argument is missing
component('a').useClass(Hello, []);
// @ts-expect-error a Clock has no such method
component('a').useFactory((clock) => ({ at: clock.info() }), [Clock]);

// Callbacks
hello.withService(Clock, { added: (self, clock) => self.count + clock.now() });
// @ts-expect-error the callback takes another service
hello.withService(Clock, { added: (_self, log: Log) => log });
// @ts-expect-error the object has no such method
hello.onStart((self) => self.begin());
const Sized = configuration('sized', schema<{ size: number }>({}));
instanceFactory('a', Sized)
  .useClass(Timing)
  .withTarget({ updated: (_, { size }) => size.toFixed() });
// @ts-expect-error the configuration has no such key
hello.withConfiguration(Sized, { updated: (_, values) => values.url });

// What is provided
component('a')
  .useValue({ greet: () => '', path: '/' })
  .provides([Greeter, Route]);
// @ts-expect-error it is no Route
hello.provides(Route);
// @ts-expect-error it is only one of the two
hello.provides([Greeter, Route]);
// @ts-expect-error it is no Pool
hello.provides(Pool);
// @ts-expect-error a wrapper gives the same type
hello.wrap(() => ({}));

// Targets
const timing = aspect('a', Greeter);
// @ts-expect-error an aspect is what it wraps
timing.useClass(Rest, [Greeter]);
// @ts-expect-error also when a factory makes it
timing.useFactory(async () => ({ path: '/' }));
// @ts-expect-error the field cannot hold the target
timing.useClass(Timing).withTarget({ field: 'greet' });
// @ts-expect-error a plain component has no target
hello.withTarget({ field: 'clock' });

// Typed properties
const Spoken = service<Greeter, { lang: 'en' | 'fr' }>('Spoken');
const runtime = createRuntime();
hello.provides(Spoken, { lang: 'en' }).withService(Spoken, { added: (_, __, { lang }) => lang.length });
runtime.register(Spoken, new Timing(), { lang: 'fr' }).update({ lang: 'en' });
runtime.references(Spoken)[0].properties.lang satisfies 'en' | 'fr';
// @ts-expect-error no such language
hello.provides(Spoken, { lang: 'de' });
// @ts-expect-error no such language
runtime.register(Spoken, new Timing(), { lang: 'de' });
// @ts-expect-error a property is no object
hello.provides(Greeter, { nested: {} });

// Look-ups
runtime.get(Pool).end();
// @ts-expect-error the object is no Clock
runtime.register(Clock, new Timing());
// @ts-expect-error it may be absent
runtime.find(Clock).now();
// @ts-expect-error a filter's value cannot be undefined
runtime.get(Clock, { zone: undefined });

// Temporal dependencies
hello.withService(Mailer, { field: 'mailer', timeout: 1000 });
// @ts-expect-error a Clock answers at once, so its calls cannot wait
hello.withService(Clock, { field: 'clock', timeout: 1000 });

// A generic function with a mapped result, as pino's is, must not take "then" for its type argument.
type Levelled<Level extends string = never> = Log & { levels: Level[]; set(level: Level): void } & Record<
    Level,
    Log['info']
  >;
declare function createLog<Level extends string = never>(): Levelled<Level>;
component('log')
  .useFactory(() => createLog())
  .provides(service<Levelled>('Levelled'));
