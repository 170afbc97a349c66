import {
  type Addable,
  type Builder,
  component,
  createRuntime,
  MortiseError,
  type Properties,
  type Runtime,
  type RuntimeOptions,
  type Service,
} from 'mortise/runtime';
import { ASYNC_DISPOSE } from '../support/async.js';

/** A key, an object with as much of the service as the test needs, and its properties. */
export type Fake<T> = readonly [service: Service<T, unknown>, fake: NoInfer<T | Partial<T>>, properties?: Properties];

/** What `testComponent` surrounds the component with. */
export interface TestOptions<Services extends readonly unknown[] = readonly unknown[]> extends RuntimeOptions {
  readonly services?: { readonly [I in keyof Services]: Fake<Services[I]> };
  /** Values by pid. */
  readonly config?: Readonly<Record<string, object>>;
  /** Real components to run beside it. */
  readonly components?: readonly Addable[];
}

/** A running component under test. Disposing of it stops its runtime. */
export interface TestedComponent<T> extends AsyncDisposable {
  /** The object that started last, so after a restart it is the new one. */
  readonly instance: T;
  readonly runtime: Runtime;
}

/** A decorated class, or a builder of any kind. */
type Subject<T> =
  | Exclude<Service<T>, { id: string }>
  | { readonly definition: unknown; onStart(callback: (self: T) => unknown): unknown };

const isBuilder = (subject: unknown): subject is Builder =>
  typeof (subject as Builder | undefined)?.onStart === 'function';

function noInstance({ definition: { name, kind } }: Builder): MortiseError {
  const fixes = {
    factory: 'Give it a configuration: { config: { "PID~name": values } }.',
    aspect: 'Give it a service to wrap: { services: [[Key, fake]] }.',
    adapter: 'Give it a service to adapt: { services: [[Key, fake]] }.',
    component: 'Add it to a runtime, and ask for its service there.',
  };
  return new MortiseError('not-ready', { what: `There is no instance of ${name} to test.`, fix: fixes[kind] });
}

/** A filter wakes its tenant whatever the key, and not every component provides a service to ask for. */
async function wakeTenants(runtime: Runtime, configurations: readonly object[]): Promise<void> {
  for (const { by } of runtime.inspect().lazy ?? []) {
    for (const values of configurations.filter((each) => by in each)) {
      const filter = `(${by}=${String(Reflect.get(values, by)).replace(/[()*\\]/g, '\\$&')})`;
      await runtime.acquire({ id: 'mortise#Tenant' }, filter).catch((error: MortiseError) => {
        if (error.code === 'callback-failed')
          throw new MortiseError('not-ready', { what: error.message, cause: error.cause });
      });
    }
  }
}

/** Starts one component in a runtime of its own. Rejects, saying why, unless it becomes active. */
export async function testComponent<T, const Services extends readonly unknown[] = []>(
  subject: Subject<T>,
  { services, config = {}, components = [], ...options }: TestOptions<Services> = {},
): Promise<TestedComponent<T>> {
  const builder = isBuilder(subject) ? subject : component.from(subject as never);
  const runtime = createRuntime(options);
  let instance: T | undefined;
  try {
    for (const [key, fake, properties] of (services ?? []) as readonly Fake<unknown>[])
      runtime.register(key, fake, properties);
    for (const [pid, values] of Object.entries(config)) await runtime.config.update(pid, values);
    const watched = builder.onStart((self) => {
      instance = self as T;
    });
    const handle = runtime.add(watched, components);
    await wakeTenants(runtime, Object.values(config));
    await handle.ready();
    // A scoped object is only made when it is asked for.
    const [key] = builder.definition.provides;
    if (key && builder.definition.scope !== 'singleton') runtime.getAll(typeof key === 'string' ? { id: key } : key);
    await runtime.settled();
    if (instance === undefined) throw noInstance(builder);
  } catch (error) {
    await runtime.stop();
    throw error;
  }
  return {
    get instance() {
      return instance as T;
    },
    runtime,
    [ASYNC_DISPOSE]: () => runtime.stop(),
  };
}
