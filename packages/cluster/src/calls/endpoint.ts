import { type ComponentContext, MortiseError, type Properties, type ServiceMethods } from 'mortise/runtime';
import { withheldFrom } from '#runtime';
import { within } from '../within.js';
import { answerWith, answerWithError, checkArguments, type Mask, refusal } from './answers.js';
import type { Answer, Call, Offer } from './messages.js';

export type Methods = Record<string, (...values: unknown[]) => unknown>;

/** Those to whom services are exported. */
export interface Audience {
  /** Offers a service, or changes the offer. Throws if it cannot be sent. `properties` are all that the service has. */
  offer(number: number, offer: Offer, properties: Properties): void;
  /** Resolves when nobody uses the service any more, or they have had the time to let go. */
  withdraw(number: number): Promise<void>;
}

/** What the endpoints of a process share. */
export interface Exchange {
  readonly audience: Audience;
  readonly endpoints: Map<number, Endpoint>;
  readonly callTimeout: number;
  readonly mask: Mask;
  /** The object that takes the calls for this top of a chain. */
  objectOf(target: Methods): Methods;
  nextNumber(): number;
  /** Whether the service with this `service.id` is meant to be exported still. */
  isExported(id: number): boolean;
}

export const NOT_HERE: Answer = refusal('unavailable', 'The node no longer offers that service. The call did not run.');

/** One exported service. It is an adapter: it holds the top of the chain, so no call gets past an aspect or guard. */
export class Endpoint {
  /** Injected. */
  target!: Methods;
  private id = 0;
  private number = 0;
  private methods: ServiceMethods = {};
  private phase: 'new' | 'offered' | 'withdrawing' = 'new';
  private readonly inFlight = new Set<Promise<void>>();

  constructor(
    readonly service: string,
    private readonly exchange: Exchange,
    private readonly context: ComponentContext,
  ) {}

  added(properties: Properties): void {
    this.id = properties['service.id'] as number;
  }

  start(): void {
    this.number = this.exchange.nextNumber();
    this.offer();
    this.exchange.endpoints.set(this.number, this);
  }

  /** Its properties or its top layer have changed. */
  refresh(): void {
    try {
      if (this.phase === 'offered') this.offer();
    } catch (error) {
      this.context.fail(error);
    }
  }

  /** The provider cannot stop before this returns. */
  async stop(): Promise<void> {
    const { audience, endpoints, callTimeout } = this.exchange;
    this.phase = 'withdrawing';
    await audience.withdraw(this.number);
    endpoints.delete(this.number);
    await within(callTimeout, Promise.all(this.inFlight));
  }

  take(call: Call, reply: (answer: Answer) => void): void {
    const { mask } = this.exchange;
    // If it is stopping although the service is still exported, a guard has closed, and that takes effect at once.
    const isHidden = this.phase === 'withdrawing' && this.exchange.isExported(this.id);
    const running: Promise<void> = (isHidden ? Promise.resolve(NOT_HERE) : this.run(call))
      .catch((thrown: unknown) => answerWithError(thrown, mask))
      .catch(() => answerWithError('The method threw what cannot be read.', mask))
      .then((answer) => {
        this.inFlight.delete(running);
        reply(answer);
      });
    this.inFlight.add(running);
  }

  private async run({ method, values }: Call): Promise<Answer> {
    const { methods, context } = this;
    const { mask } = this.exchange;
    const target = this.exchange.objectOf(this.target);
    const [schema, implementation] = Object.hasOwn(methods, method) ? [methods[method], target[method]] : [];
    if (!schema || typeof implementation !== 'function')
      return refusal(
        'invalid-argument',
        `The interface has no method ${JSON.stringify(method.slice(0, 100))} on that node.`,
      );
    using _lease = context.hold(this.target);
    const checked = await checkArguments(schema, values, mask);
    return Array.isArray(checked) ? answerWith(await implementation.apply(target, checked), mask) : checked;
  }

  private offer(): void {
    const { service, target, context } = this;
    const [reference] = context.runtime.references({ id: service }, { 'service.id': this.id });
    // It has gone already, and this instance is about to follow.
    if (!reference) return;
    if (!reference.methods) {
      throw new MortiseError('invalid-definition', {
        what: `${service} cannot be exported, because its methods are not known.`,
        fix: `Name "service.exported" where the service is declared or registered, so that the compiler sees it. Without the compiler, use service('${service}', { methods }).`,
      });
    }
    this.methods = reference.methods;
    const { 'service.id': _, objectClass, ...properties } = reference.properties;
    const provider = context.name.slice(context.definition.name.length + 1);
    const withheld = withheldFrom(reference.properties);
    const offer = {
      service,
      methods: Object.keys(this.methods).filter((method) => typeof target[method] === 'function'),
      properties: { ...properties, 'service.name': provider },
      ...(withheld.length > 0 && { withheld }),
    };
    this.exchange.audience.offer(this.number, offer, reference.properties);
    this.phase = 'offered';
  }
}
