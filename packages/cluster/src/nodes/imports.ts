import type { Properties, Registration, Runtime } from 'mortise/runtime';
import type { Caller } from '../calls/caller.js';
import { escapeToken, LONGEST_TOKEN } from '../nats/escape.js';
import { messageOf } from '../nats/failures.js';
import { type Address, type Change, isObject, type Offer, type Unchecked } from '../nats/wire.js';

/** Only this node has a say in these. */
const RESERVED = /^service\.(exported|imported|name|node|node\.id)$/i;

const isOffer = ({ service, methods, properties }: Unchecked<Offer>): boolean =>
  typeof service === 'string' &&
  service !== '' &&
  escapeToken(service).length <= LONGEST_TOKEN &&
  Array.isArray(methods) &&
  methods.every((method) => typeof method === 'string' && method !== 'then') &&
  isObject(properties);

/** The services of one other node, as they are registered here. */
export class Imports {
  private readonly registrations = new Map<number, Registration>();
  private readonly doubted = new Set<number>();
  private readonly removals: Promise<void>[] = [];

  constructor(
    private readonly runtime: Runtime,
    private readonly node: Address,
    private readonly caller: Caller,
    private readonly warn: (message: string) => void,
  ) {}

  get size(): number {
    return this.registrations.size;
  }

  apply({ number, offer }: Change): void {
    this.doubted.delete(number);
    if (!offer) this.remove(number);
    else if (this.runtime.state === 'running') this.put(number, offer);
  }

  private put(number: number, offer: Offer): void {
    try {
      if (!isOffer(offer)) throw new Error('Its description is malformed.');
      const [known, properties] = [this.registrations.get(number), this.propertiesOf(offer)];
      if (known) known.update(properties);
      else
        this.registrations.set(
          number,
          this.runtime.register({ id: offer.service }, this.caller.proxyOf(number, offer), properties),
        );
    } catch (error) {
      this.remove(number);
      this.warn(`A service of node ${this.node.name} is not imported. ${messageOf(error)}`);
    }
  }

  /** The catalogue is read anew. What is still in it stays registered throughout. */
  doubtAll(): void {
    for (const number of this.registrations.keys()) this.doubted.add(number);
  }

  removeDoubted(): void {
    for (const number of this.doubted) this.remove(number);
    this.doubted.clear();
  }

  clear(): void {
    for (const number of this.registrations.keys()) this.remove(number);
  }

  /** Resolves when nobody holds what has been removed since the last call. */
  takeRemovals(): Promise<unknown> {
    return Promise.all(this.removals.splice(0));
  }

  private remove(number: number): void {
    const registration = this.registrations.get(number);
    this.registrations.delete(number);
    if (registration) this.removals.push(registration.unregister());
  }

  private propertiesOf({ service, properties }: Offer): Properties {
    const { name, id } = this.node;
    return {
      ...Object.fromEntries(Object.entries(properties).filter(([key]) => !RESERVED.test(key))),
      'service.name': `${properties['service.name'] ?? service}@${name}`,
      'service.imported': true,
      'service.node': name,
      'service.node.id': id,
    };
  }
}
