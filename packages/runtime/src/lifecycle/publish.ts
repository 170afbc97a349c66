import type { Supply } from '../core/candidate.js';
import type { Publication } from '../core/participant.js';
import type { KeyId } from '../model/keys.js';
import { NO_PROPERTIES } from '../properties.js';
import type { InstanceControl } from './activation.js';

/** Publishes an instance's object where its target says, or else in the registry. */
export function publishService(provider: InstanceControl, keys: KeyId | readonly KeyId[], value: unknown): Publication {
  const { host, slot, properties } = provider;
  const { supplies, methods } = provider.definition.traits;
  if (properties === NO_PROPERTIES && !slot && !supplies && !methods && !Array.isArray(keys))
    return host.publishPlain(keys as KeyId, value, provider);
  const service = { keys, value, supply: supplies ? (value as Supply) : undefined, provider, properties, methods };
  return slot?.publish ? slot.publish(service) : host.publish(service);
}
