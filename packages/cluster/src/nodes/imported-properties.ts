import type { Properties } from 'mortise/runtime';
import type { Offer } from '../calls/messages.js';
import { escapeToken, LONGEST_TOKEN } from '../nats/escape.js';
import type { Address } from '../nats/wire.js';

/** Only this node has a say in these. */
const RESERVED = /^service\.(exported|imported|isolated|isolated\.id|name|node|node\.id)$/i;

/** What another node's service is registered with here. Throws if it could not be called. */
export function importedProperties({ service, properties }: Offer, { name, id }: Address): Properties {
  if (escapeToken(service).length > LONGEST_TOKEN) throw new Error('Its description is malformed.');
  return {
    ...Object.fromEntries(Object.entries(properties).filter(([key]) => !RESERVED.test(key))),
    'service.name': `${properties['service.name'] ?? service}@${name}`,
    'service.imported': true,
    'service.node': name,
    'service.node.id': id,
  };
}
