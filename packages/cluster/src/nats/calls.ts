// Remote calls, carried by NATS.
import type { ComponentContext } from 'mortise/runtime';
import { type Transport, Undelivered } from '../calls/caller.js';
import type { Audience } from '../calls/endpoint.js';
import { exportServices } from '../calls/exports.js';
import { escapeToken } from './escape.js';
import { isForbidden, isUnheard } from './failures.js';
import type { Link } from './link.js';
import type { Address } from './wire.js';

function remembered(make: (service: string) => string): (service: string) => string {
  const known = new Map<string, string>();
  return (service) => known.get(service) ?? (known.set(service, make(service)).get(service) as string);
}

/** `onUnheard` is called when NATS says that the node is not there. */
export function transportTo(link: Link, node: Address, onUnheard: () => void): Transport {
  const timeout = link.settings.callTimeout;
  const subjectOf = remembered((service) => link.subjects.call(node, service));
  const fail = (error: unknown): never => {
    if (isUnheard(error)) {
      // First, so that a caller who tries again finds another provider.
      onUnheard();
      throw new Undelivered('reached nobody');
    }
    if (isForbidden(error)) throw new Undelivered('is not permitted by NATS');
    throw (error as Error).name === 'TimeoutError' ? new Error(`${timeout} ms have passed`) : error;
  };
  return {
    name: 'NATS',
    place: `on node ${node.name}`,
    get largestMessage() {
      return link.largestMessage;
    },
    fixForSize: "Send less at a time, or raise the server's max_payload.",
    request: (service, call) =>
      link.connected
        ? link.connection.request(subjectOf(service), call, { timeout }).then(({ data }) => data, fail)
        : Promise.reject(new Undelivered('was not sent: this node has no connection to NATS')),
  };
}

export function exportToNodes(
  link: Link,
  nodes: Audience & { readonly self: Address },
  context: ComponentContext,
  stopTimeout: number,
): void {
  const suffixOf = remembered((service) => `.${escapeToken(service)}`);
  const dispatch = exportServices(context.runtime, {
    name: 'cluster',
    audience: nodes,
    transport: {
      name: 'NATS',
      get largestMessage() {
        return link.largestMessage;
      },
    },
    callTimeout: link.settings.callTimeout,
    stopTimeout,
    warn: (message) => context.warn(message),
  });
  link.listen(context, link.subjects.of(nodes.self, 'call.*'), 'A call', (message) =>
    dispatch(
      message.data,
      (answer) => link.reply(message, answer),
      // Otherwise leave to call one service would be leave to call any.
      (service) => message.subject.endsWith(suffixOf(service)),
    ),
  );
}
