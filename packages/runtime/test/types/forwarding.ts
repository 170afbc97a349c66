// Checked by builder.test.ts. Each mistake is beside the right form, so that it fails for the reason given.
import { aspect, type Invocation, interceptor, type Overrides, service } from 'mortise';

interface Store {
  get(id: string): number;
  put(id: string, value: number): void;
  readonly size: number;
}
const Store = service<Store>('Store');
const cache = aspect('cache', Store, { forward: true });

cache.useFactory((next) => ({ get: (id) => next.get(id.trim()) }), [Store]);
cache.useFactory(async (next) => ({ get: (id: string) => next.get(id), hits: 0 }), [Store]);
cache.useValue({
  get size() {
    return 0;
  },
});
// @ts-expect-error a misspelt method, beside a right one
cache.useFactory((next) => ({ get: (id: string) => next.get(id), putt() {} }), [Store]);
// @ts-expect-error the same from an async factory
cache.useFactory(async () => ({ get: () => 1, putt() {} }));
// @ts-expect-error a misspelt getter
cache.useValue({
  get: () => 1,
  get sise() {
    return 0;
  },
});
// @ts-expect-error the wrong result
cache.useValue({ get: () => 'one' });
// @ts-expect-error the wrong parameter
cache.useValue({ get: (id: number) => id });

class Counting implements Overrides<Store, Counting> {
  next!: Store;
  get(id: string) {
    return this.count() + this.next.get(id);
  }
  start() {}
  private count() {
    return 1;
  }
}
cache
  .useClass(Counting)
  .withTarget({ field: 'next' })
  .onStart((self) => self.start());

class Misspelt implements Overrides<Store, Misspelt> {
  get() {
    return 1;
  }
  // @ts-expect-error it is no member of the service
  putt() {}
}
// @ts-expect-error nor does the builder take it
cache.useClass(Misspelt);

export abstract class Clock {
  abstract now(): number;
  abstract zone(): string;
}
export class Late implements Overrides<Clock, Late> {
  // @ts-expect-error the wrong result
  now() {
    return 'noon';
  }
}

const guard = aspect('guard', Store, { guard: true, forward: ['size', 'get'] });
guard.useValue({ put() {} });
// @ts-expect-error `put` is neither overridden nor listed
guard.useValue({ get: () => 1 });
// @ts-expect-error a guard cannot forward everything
aspect('guard', Store, { guard: true, forward: true });
// @ts-expect-error it lists what is no member
aspect('guard', Store, { guard: true, forward: ['sise'] });
// @ts-expect-error without `forward`, an aspect needs every member
aspect('whole', Store).useValue({ get: () => 1 });

interceptor('timing', { filter: { timed: true } }).useValue({ intercept: (call) => call.proceed() });
// @ts-expect-error it has no `intercept`
interceptor('timing', { service: Store }).useValue({ invoke: (call: Invocation) => call.proceed() });
