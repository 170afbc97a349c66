// Only `acquire` wakes a lazy tenant, and only in its own runtime. So a lazy component in a child has one in the host,
// whose instances keep their tenants awake in the child.
import {
  type Builder,
  ComponentContext,
  factoryComponent,
  type LazyOptions,
  MortiseError,
  type Scalar,
  type StandardSchema,
} from 'mortise/runtime';
import { asReported, partsOf, type ReaderDescription } from '#runtime';
import type { BundleProcess } from './child-process.js';
import { STAND_IN } from './stand-ins.js';

let lastLease = 0;

export function wakerFor(
  name: string,
  { subject, secret, defaults = {} }: ReaderDescription,
  lazy: LazyOptions,
  schema: StandardSchema | undefined,
  channel: BundleProcess['channel'],
): Builder<object, unknown> {
  const pid = subject.slice(0, -1);
  const { by } = lazy;
  // JSON has made null of Infinity.
  const options = { ...STAND_IN, same: by, lazy: { by, idle: lazy.idle ?? undefined, max: lazy.max ?? undefined } };
  const wake = async (context: ComponentContext): Promise<object> => {
    const lease = ++lastLease;
    const woken = channel.ask('wake', lease, by, context.properties[by] as Scalar);
    context.defer(() => channel.tell('release', lease));
    const aborted = new Promise((resolve) => context.signal.addEventListener('abort', resolve));
    await Promise.race([woken, aborted]).catch((error: unknown) => {
      throw asReported(new MortiseError('callback-failed', partsOf(error)));
    });
    return {};
  };
  return factoryComponent(name, schema ? { pid, schema, secret } : pid, options)
    .withDefaults(defaults)
    .useFactory(wake, [ComponentContext]);
}
