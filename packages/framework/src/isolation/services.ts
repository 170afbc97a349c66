// Both ends of a channel export their services over it, and import those of the other.
import type { Properties, Runtime } from 'mortise/runtime';
import { Caller, type ExportOptions, exportServices, Imports, type Offer, within } from '#cluster/calls/index';
import { type Channel, LONGEST_TIMER } from './channel.js';
import type { ServiceMessages } from './protocol.js';

const LARGEST_CALL = 16 * 2 ** 20;
/** The importing side says these. */
const RESERVED = /^service\.(exported|imported|isolated)$/i;

export interface LinkOptions extends Pick<ExportOptions, 'name' | 'withImports' | 'objectOf' | 'warn'> {
  /** As in "the host". */
  readonly other: string;
  readonly callTimeout: number;
  /** How long the other side may take to let go of a service. */
  readonly releaseTimeout: number;
  /** What each import is marked with. */
  readonly marks: Properties;
  /** Properties to add to an export. */
  readonly extras?: (properties: Properties) => Properties;
  /** Returns whether it has taken an offer or a withdrawal, which is then not registered. */
  readonly intercept?: (number: number, offer: Offer | undefined, caller: Caller) => boolean;
  /** The other side has been sent a change. */
  readonly onSent?: () => void;
}

/**
 * Everything is added and registered through `runtime`, whose stop undoes it. Returns a function that ends
 * the imports sooner, and resolves when nobody holds one.
 */
export function linkServices(
  runtime: Runtime,
  channel: Channel<ServiceMessages, ServiceMessages>,
  options: LinkOptions,
): () => Promise<unknown> {
  const { other, marks, intercept, onSent } = options;
  const [callTimeout, releaseTimeout] = [options.callTimeout, options.releaseTimeout].map((time) =>
    Math.min(time, LONGEST_TIMER),
  ) as [number, number];
  const transport = {
    name: 'isolation',
    place: `in ${other}`,
    largestMessage: LARGEST_CALL,
    fixForSize: 'Send less at a time, or pass the path of a file.',
    request: (_: string, data: Uint8Array) => channel.call(data, callTimeout),
  };
  const caller = new Caller(transport);
  const propertiesOf = ({ properties }: Offer): Properties => {
    const given = Object.entries(properties).filter(([key]) => !RESERVED.test(key));
    return { ...Object.fromEntries(given), ...marks };
  };
  const imports = new Imports(runtime, caller, propertiesOf, (problem) =>
    options.warn(`A service of ${other} is not imported. ${problem}`),
  );
  let isImporting = true;
  channel.handle({
    offer(number, offer) {
      if (isImporting && !intercept?.(number, offer, caller)) imports.apply({ number, offer });
    },
    withdraw(number) {
      if (!intercept?.(number, undefined, caller)) imports.apply({ number });
      return imports.takeRemovals();
    },
  });
  channel.onCall = exportServices(runtime, {
    ...options,
    transport,
    critical: false,
    // Calls in flight leave a stop half of its time.
    callTimeout: Math.min(callTimeout, releaseTimeout / 2),
    stopTimeout: 1.5 * releaseTimeout + 1000,
    audience: {
      offer(number, offer, all) {
        const extras = options.extras?.(all);
        channel.tell('offer', number, { ...offer, properties: { ...offer.properties, ...extras } });
        onSent?.();
      },
      async withdraw(number) {
        const released = channel.ask('withdraw', number).catch(() => {});
        onSent?.();
        await within(releaseTimeout, released);
      },
    },
  });
  return () => {
    isImporting = false;
    imports.clear();
    return imports.takeRemovals();
  };
}
