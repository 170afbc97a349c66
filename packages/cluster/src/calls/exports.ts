import type { Msg } from '@nats-io/transport-node';
import { adapter, type Builder, ComponentContext, type Properties, type Runtime, service } from 'mortise/runtime';
import type { Link } from '../nats/link.js';
import { type Answer, encode } from '../nats/wire.js';
import type { Nodes } from '../nodes/nodes.js';
import { readCall, refusal } from './answers.js';
import { Endpoint, type Exchange, type Methods, NOT_HERE } from './endpoint.js';

const EXPORTED = '(&(service.exported=true)(!(service.imported=true)))';

const isMarked = (properties: Properties): boolean =>
  Object.entries(properties).some(([key, value]) => /^service\.exported$/i.test(key) && /^true$/i.test(String(value)));

const endpointsOf = (id: string, exchange: Exchange, stopTimeout: number): Builder<Endpoint, Methods> =>
  adapter(`cluster:export:${id}`, service<Methods>(id), { filter: EXPORTED, propagate: false, stopTimeout })
    .useFactory((context) => new Endpoint(id, exchange, context), [ComponentContext])
    .withTarget({
      field: 'target',
      added: (endpoint, _, properties) => endpoint.added(properties),
      changed: (endpoint) => endpoint.refresh(),
      swap: (endpoint) => endpoint.refresh(),
    })
    .onStart((endpoint) => endpoint.start())
    .onStop((endpoint) => endpoint.stop());

const tooLarge = (size: number, largest: number): Answer =>
  refusal('invalid-result', `It ran, but its answer takes ${size} bytes, and NATS allows ${largest}.`);

function answerCall(link: Link, { endpoints }: Exchange, message: Msg): void {
  const reply = (answer: Answer): void => {
    const data = encode(answer);
    link.reply(message, data.length <= link.largestMessage ? data : encode(tooLarge(data.length, link.largestMessage)));
  };
  const call = readCall(message.data);
  const endpoint = endpoints.get(call.number);
  // Otherwise leave to call one service would be leave to call any.
  if (endpoint && message.subject.endsWith(endpoint.suffix)) endpoint.take(call, reply);
  else reply(NOT_HERE);
}

/** Events name a class as they name an id, but nothing is found under that name. */
function isKeyedByClass(runtime: Runtime, name: string, id: number): boolean {
  if (name.includes('#') || runtime.references(service(name), { 'service.id': id }).length > 0) return false;
  return runtime.inspect().services.some((each) => each.id === id && each.service === name && each.visible);
}

/** Adds an adapter for each key under which a service is exported, and passes calls to their instances. */
export function exportServices(link: Link, nodes: Nodes, context: ComponentContext, stopTimeout: number): void {
  const { runtime } = context;
  const exported = new Set<number>();
  const adapted = new Set<string>();
  let count = 0;
  const exchange: Exchange = {
    nodes,
    endpoints: new Map(),
    callTimeout: link.settings.callTimeout,
    nextNumber: () => ++count,
    isExported: (id) => runtime.state === 'running' && exported.has(id),
  };
  const consider = (properties: Properties, isThere: boolean): void => {
    const id = properties['service.id'] as number;
    exported.delete(id);
    if (!isThere || !isMarked(properties)) return;
    exported.add(id);
    for (const key of properties.objectClass as readonly string[]) {
      if (adapted.has(key) || runtime.state !== 'running') continue;
      if (isKeyedByClass(runtime, key, id)) {
        context.warn(`The class ${key} is not exported: no other process has that key. Provide an interface.`);
      } else {
        adapted.add(key);
        runtime.add(endpointsOf(key, exchange, stopTimeout));
      }
    }
  };
  link.listen(context, link.subjects.of(nodes.self, 'call.*'), 'A call', (message) =>
    answerCall(link, exchange, message),
  );
  runtime.subscribe((event) => event.kind === 'service' && consider(event.properties, event.change !== 'unregistered'));
  for (const { properties } of runtime.inspect().services) consider(properties, true);
}
