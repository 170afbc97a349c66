// Keeps the lazy tenants awake that are awake in the host.
import { type MortiseError, type Runtime, service } from 'mortise/runtime';
import type { Channel } from '../isolation/channel.js';
import type { ToChild, ToHost } from '../isolation/protocol.js';

/** A lease on any service keeps the tenant that its filter names. */
const TOKEN = service<object>('mortise/isolation#Tenant');
/** `acquire` gives up on it only when none of the tenant's instances is on its way, and tells of one that has failed. */
const NOTHING = service<object>('mortise/isolation#Nothing');

export function followTenants(runtime: Runtime, channel: Channel<ToChild, ToHost>, report: () => Promise<void>): void {
  const releases = new Map<number, AbortController>();
  channel.handle({
    async wake(id, by, tenant) {
      const release = new AbortController();
      const { signal } = release;
      releases.set(id, release);
      const filter = { [by]: tenant };
      const token = runtime.register(TOKEN, {}, filter);
      signal.addEventListener('abort', () => void token.unregister());
      const lease = await runtime.acquire(TOKEN, filter, { signal });
      if (signal.aborted) return lease[Symbol.dispose]();
      signal.addEventListener('abort', () => lease[Symbol.dispose]());
      // The host must know why an instance is down before it hears that there is no more to wait for.
      await runtime
        .acquire(NOTHING, filter, { signal })
        .finally(report)
        .catch((error: MortiseError) => {
          if (error.code === 'not-ready') return;
          error.message = error.message.replace(/^There is no Nothing.*?\}\. /, '');
          throw error;
        });
    },
    release(id) {
      releases.get(id)?.abort();
      releases.delete(id);
    },
  });
}
