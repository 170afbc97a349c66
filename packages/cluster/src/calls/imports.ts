import type { Properties, Registration, Runtime, StandardSchema } from 'mortise/runtime';
import { messageOf, withholding } from '#runtime';
import type { Caller } from './caller.js';
import { type Change, isObject, type Offer, type Unchecked } from './messages.js';

/** For a call that is passed on. The process that runs it checks the arguments. */
const UNCHECKED: StandardSchema = { '~standard': { version: 1, vendor: 'mortise', validate: (value) => ({ value }) } };

const isOffer = ({ service, methods, properties, withheld = [] }: Unchecked<Offer>): boolean =>
  typeof service === 'string' &&
  service !== '' &&
  Array.isArray(methods) &&
  methods.every((method) => typeof method === 'string' && method !== 'then') &&
  isObject(properties) &&
  Array.isArray(withheld);

/** The services of one other process, as they are registered here. */
export class Imports {
  private readonly registrations = new Map<number, Registration>();
  private readonly doubted = new Set<number>();
  private readonly removals: Promise<void>[] = [];

  constructor(
    private readonly runtime: Runtime,
    private readonly caller: Caller,
    private readonly propertiesOf: (offer: Offer) => Properties,
    private readonly onRefused: (problem: string) => void,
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
      const known = this.registrations.get(number);
      const properties = withholding(this.propertiesOf(offer), offer.withheld ?? []);
      if (known) known.update(properties);
      else {
        const key = { id: offer.service, methods: Object.fromEntries(offer.methods.map((name) => [name, UNCHECKED])) };
        this.registrations.set(number, this.runtime.register(key, this.caller.proxyOf(number, offer), properties));
      }
    } catch (error) {
      this.remove(number);
      this.onRefused(messageOf(error));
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
}
