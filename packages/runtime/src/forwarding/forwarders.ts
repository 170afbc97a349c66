// What `forward` and `interceptor` leave in a spec. The runtime reaches this code only through there, so a bundler can
// leave it out of an application that has neither.
import type { Forwarded, Forwarder, Interceptor, Place } from '../model/forwarding.js';
import { kindOf, refuse } from '../support/errors.js';
import { isObject, type Key, type Members } from './members.js';
import { ObjectLayer } from './object-layer.js';
import { ProxyLayer } from './proxy-layer.js';

export function readListed(name: string, forward: unknown): readonly Key[] {
  if (Array.isArray(forward) && forward.every((key) => ['string', 'symbol', 'number'].includes(typeof key)))
    return forward.map((key) => (typeof key === 'number' ? String(key) : key));
  if (forward === true) {
    const what = `${name} is a guard that forwards everything, so a method that is added to its service would be open.`;
    refuse(what, "List the members that need no check: forward: ['size'].");
  }
  refuse(`"forward" of ${name} is ${kindOf(forward)}.`, "Give true, or a list of members: forward: ['size'].");
}

/** A string or a number has no methods of its own to stand in front of. */
function asItIs(value: unknown, { name, guard }: Place): Forwarded {
  if (guard) refuse(`${name} cannot guard ${kindOf(value)}.`, 'Publish an object that holds the value.');
  return { value, moveTo: () => false };
}

export const forwarding =
  (listed: readonly Key[] | undefined): Forwarder =>
  (object, next, place) => {
    if (!isObject(next)) return asItIs(next, place);
    const Layer = typeof next === 'function' || Array.isArray(next) ? ProxyLayer : ObjectLayer;
    return new Layer(next, { overrides: Object(object) as Members, listed }, place);
  };

export const intercepting =
  (listed: readonly Key[] | undefined): Forwarder =>
  (object, next, place) => {
    if (typeof (object as Partial<Interceptor>).intercept !== 'function')
      refuse('its object has no method named "intercept".', 'Give it one: intercept(call) { return call.proceed(); }');
    if (!isObject(next)) return asItIs(next, place);
    const intercept = (method: Key, args: unknown[], proceed: (values: readonly unknown[]) => unknown): unknown =>
      (object as Interceptor).intercept({
        service: place.service,
        method,
        args,
        properties: place.properties,
        proceed: (values = args) => proceed(values),
      });
    return new ProxyLayer(next, { listed, intercept }, place);
  };
