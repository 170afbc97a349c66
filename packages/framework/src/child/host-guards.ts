// A guard of the host covers the bundle's own services too. So that calls within the child do not get around it, they
// go by way of the host.
import {
  aspect,
  ComponentContext,
  type Guard,
  type Handle,
  MortiseError,
  type Runtime,
  service,
} from 'mortise/runtime';
import { isExported, type Methods } from '#cluster/calls/index';
import type { Channel } from '../isolation/channel.js';
import { ISOLATED, ISOLATED_ID, PREFIX, type ToChild, type ToHost } from '../isolation/protocol.js';
import type { LinkOptions } from '../isolation/services.js';

const keyOf = (service: string, id: unknown): string => `${id} ${service}`;

export class HostGuards {
  #added = new Map<string, Handle>();
  /** The bundle's own services as the host offers them, from the top of their chains. */
  readonly #guarded = new Map<string, Methods>();
  readonly #keys = new Map<number, string>();
  /** For each layer that goes by way of the host, what is below it. */
  readonly #below = new WeakMap<Methods, Methods>();

  constructor(
    private readonly runtime: Runtime,
    private readonly channel: Channel<ToChild, ToHost>,
    private readonly bundleId: number,
  ) {
    channel.handle({ guards: (guards) => runtime.state === 'running' && this.#follow(guards) });
  }

  readonly intercept: NonNullable<LinkOptions['intercept']> = (number, offer, caller) => {
    const known = this.#keys.get(number);
    if (!offer) return known !== undefined && this.#keys.delete(number) && this.#guarded.delete(known);
    if (offer.properties[ISOLATED] !== this.bundleId) return false;
    const key = keyOf(offer.service, offer.properties[ISOLATED_ID]);
    this.#keys.set(number, key);
    this.#guarded.set(key, caller.proxyOf(number, offer) as Methods);
    return true;
  };

  /** A call that comes from the host has passed its guards. */
  readonly objectOf = (target: Methods): Methods => this.#below.get(target) ?? target;

  #follow(guards: readonly Guard[]): void {
    const former = this.#added;
    this.#added = new Map();
    for (const guard of guards) {
      const key = JSON.stringify([guard.service, guard.filter]);
      if (!this.#added.has(key)) this.#added.set(key, former.get(key) ?? this.#add(guard));
    }
    for (const [key, handle] of former) if (!this.#added.has(key)) void handle.remove();
  }

  #add(guard: Guard): Handle {
    const key = service<Methods>(guard.service);
    const options = { guard: true, filter: guard.filter, ranking: Number.MAX_SAFE_INTEGER };
    return this.runtime.add(
      aspect(`${PREFIX}guard:${guard.name}`, key, options).useFactory(
        (target, context) => this.#layerOn(target, guard, context),
        [key, ComponentContext],
      ),
    );
  }

  #layerOn(target: Methods, guard: Guard, { properties }: ComponentContext): Methods {
    if (properties['service.imported'] === true || this.#below.has(target)) return target;
    if (!isExported(properties)) {
      throw new MortiseError('unavailable', {
        what: `The host's guard ${guard.name} covers ${guard.service}, and cannot reach one that is not exported. So that stays hidden.`,
        fix: 'Give it the property "service.exported": true, or install the bundle without isolate.',
      });
    }
    const key = keyOf(guard.service, properties['service.id']);
    const call = async (method: string, values: unknown[]): Promise<unknown> => {
      if (!this.#guarded.has(key)) {
        // The host may be yet to hear of the service.
        await new Promise((resolve) => setImmediate(resolve));
        await this.channel.ask('catchUp');
      }
      const guarded = this.#guarded.get(key)?.[method];
      if (guarded) return guarded(...values);
      const what = `${guard.service}.${method}() was not called: the host's guard ${guard.name} hides it.`;
      throw new MortiseError('unavailable', { what });
    };
    const layer = new Proxy<Methods>(
      {},
      {
        get: (_, method) =>
          typeof method === 'string' && typeof target[method] === 'function'
            ? (...values: unknown[]) => call(method, values)
            : undefined,
      },
    );
    this.#below.set(layer, target);
    return layer;
  }
}
