// Keeps a request from the services of a tenant that it has not named, by whichever key (rule N8).
import type { Candidate } from '../core/candidate.js';
import type { Selector } from '../core/contracts.js';
import type { Lease } from '../core/lease.js';
import type { Owner } from '../core/owner.js';
import { ancestryOf } from '../core/participant.js';
import { ownValueOf } from '../dependencies/own-properties.js';
import type { Instance } from '../lifecycle/instance.js';
import type { AcquireOptions } from '../model/context.js';
import type { KeyId } from '../model/keys.js';
import { foldKey, sameValueOf } from '../properties.js';
import { NONE } from '../support/bag.js';
import { MortiseError } from '../support/errors.js';
import { printable } from '../support/text.js';
import { USUAL_TENANT_KEY } from '../tenants/tenants.js';
import { Leases } from './acquire.js';
import type { Kernel } from './kernel.js';

/** The folded keys by which the runtime, or one of its factory components, keeps tenants apart. */
export const tenantKeysOf = ({ same = NONE, tenants }: Kernel): string[] => [
  ...new Set([...same.map(foldKey), ...tenants.pools.keys(), ...tenants.eager.keys()]),
];

/** Takes leases for requests that name their tenant by the key `by`, or else name none. */
export class RequestLeases extends Leases {
  constructor(
    kernel: Kernel,
    owner: Owner,
    private readonly by: string,
    private readonly isNamed: boolean,
  ) {
    super(kernel, owner);
  }

  /** It reads the keys at each use, since a factory component may come while a request waits. */
  narrow(selector: Selector): Selector {
    const unnamed = (): string[] => this.unnamedKeys();
    return {
      terms: selector.terms,
      get text() {
        const keys = unnamed();
        return keys.length > 0 ? `${selector.text} with no ${printable(keys.join(' or '))}` : selector.text;
      },
      get keys() {
        return [...selector.keys, ...unnamed()];
      },
      accepts: (properties) =>
        selector.accepts(properties) && unnamed().every((key) => sameValueOf(properties, key) === undefined),
    };
  }

  /** A tenant's instance, or its child, may publish a service without the property. */
  objectionTo(candidate: Candidate): MortiseError | undefined {
    const { provider } = candidate.identity as Candidate;
    if (!provider) return undefined;
    const keys = this.unnamedKeys();
    for (const instance of ancestryOf(provider) as Iterable<Instance>) {
      const key = keys.find((each) => ownValueOf(instance, each) !== undefined);
      if (key === undefined) continue;
      return new MortiseError('unavailable', {
        what: printable(
          `${candidate.name} belongs to the "${key}" of ${instance.name}, which the request has not named.`,
        ),
        fix: printable(
          `Publish it with the property "${key}" and name that in the request, or provide it from a shared component.`,
        ),
      });
    }
    return undefined;
  }

  /** Refuses before a use of the tenant has been counted, which nobody would then release. */
  override acquire(key: KeyId, selector: Selector, options: AcquireOptions): ReturnType<Leases['acquire']> {
    const candidate = this.kernel.registry.best(key, selector, this.owner.instance);
    if (candidate) this.check(candidate);
    return super.acquire(key, selector, options);
  }

  override take(candidate: Candidate): Lease {
    this.check(candidate);
    return super.take(candidate);
  }

  private check(candidate: Candidate): void {
    const objection = this.objectionTo(candidate);
    if (objection) throw objection;
  }

  private unnamedKeys(): string[] {
    const by = foldKey(this.by);
    const keys = new Set([by, USUAL_TENANT_KEY, ...tenantKeysOf(this.kernel)]);
    if (this.isNamed) keys.delete(by);
    return [...keys];
  }
}
