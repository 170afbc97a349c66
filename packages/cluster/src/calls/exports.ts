import { adapter, type Builder, ComponentContext, type Properties, type Runtime, service } from 'mortise/runtime';
import { redactorOf } from '#runtime';
import { readCall, refusal } from './answers.js';
import type { Transport } from './caller.js';
import { type Audience, Endpoint, type Exchange, type Methods, NOT_HERE } from './endpoint.js';
import { encode } from './messages.js';

export interface ExportOptions {
  /** Begins the names of the adapters. */
  readonly name: string;
  readonly audience: Audience;
  readonly transport: Pick<Transport, 'name' | 'largestMessage'>;
  /** Also pass on what has been imported from elsewhere. */
  readonly withImports?: boolean;
  /** Whether `health()` is unready if a service cannot be exported. */
  readonly critical?: boolean;
  readonly callTimeout: number;
  readonly stopTimeout: number;
  /** What takes the calls in place of the top of a chain, if that would only send them back. */
  readonly objectOf?: Exchange['objectOf'];
  warn(message: string): void;
}

/** Answers one call, or throws `Malformed`. `mayCall` limits the services that it can reach. */
export type Dispatch = (
  data: Uint8Array,
  reply: (data: Uint8Array) => void,
  mayCall?: (service: string) => boolean,
) => void;

const EXPORTED = '(&(service.exported=true)(!(service.imported=true)))';
const EXPORTED_OR_IMPORTED = '(|(service.exported=true)(service.imported=true))';

const isMarked = (properties: Properties, mark: RegExp): boolean =>
  Object.entries(properties).some(([key, value]) => mark.test(key) && /^true$/i.test(String(value)));

export const isExported = (properties: Properties, withImports = false): boolean =>
  isMarked(properties, withImports ? /^service\.(ex|im)ported$/i : /^service\.exported$/i);

function endpointsOf(id: string, exchange: Exchange, options: ExportOptions): Builder<Endpoint, Methods> {
  const { name, withImports, critical, stopTimeout } = options;
  const filter = withImports ? EXPORTED_OR_IMPORTED : EXPORTED;
  return adapter(`${name}:export:${id}`, service<Methods>(id), { filter, propagate: false, critical, stopTimeout })
    .useFactory((context) => new Endpoint(id, exchange, context), [ComponentContext])
    .withTarget({
      field: 'target',
      added: (endpoint, _, properties) => endpoint.added(properties),
      changed: (endpoint) => endpoint.refresh(),
      swap: (endpoint) => endpoint.refresh(),
    })
    .onStart((endpoint) => endpoint.start())
    .onStop((endpoint) => endpoint.stop());
}

function dispatchTo({ endpoints }: Exchange, transport: ExportOptions['transport']): Dispatch {
  const tooLarge = (size: number): string =>
    `It ran, but its answer takes ${size} bytes, and ${transport.name} allows ${transport.largestMessage}.`;
  return (data, reply, mayCall) => {
    const call = readCall(data);
    const endpoint = endpoints.get(call.number);
    if (!endpoint || mayCall?.(endpoint.service) === false) return reply(encode(NOT_HERE));
    endpoint.take(call, (answer) => {
      const encoded = encode(answer);
      const fits = encoded.length <= transport.largestMessage;
      reply(fits ? encoded : encode(refusal('invalid-result', tooLarge(encoded.length))));
    });
  };
}

/** Events name a class as they name an id, but nothing is found under that name. */
function isKeyedByClass(runtime: Runtime, name: string, id: number): boolean {
  if (name.includes('#') || runtime.references(service(name), { 'service.id': id }).length > 0) return false;
  return runtime.inspect().services.some((each) => each.id === id && each.service === name && each.visible);
}

/** Adds an adapter for each key under which a service is exported. Gives what passes calls to their instances. */
export function exportServices(runtime: Runtime, options: ExportOptions): Dispatch {
  const exported = new Set<number>();
  const adapted = new Set<string>();
  let count = 0;
  const exchange: Exchange = {
    audience: options.audience,
    endpoints: new Map(),
    callTimeout: options.callTimeout,
    mask: (text) => redactorOf(runtime).text(text),
    objectOf: options.objectOf ?? ((target) => target),
    nextNumber: () => ++count,
    isExported: (id) => runtime.state === 'running' && exported.has(id),
  };
  const consider = (properties: Properties, isThere: boolean): void => {
    const id = properties['service.id'] as number;
    exported.delete(id);
    if (!isThere || !isExported(properties, options.withImports)) return;
    exported.add(id);
    for (const key of properties.objectClass as readonly string[]) {
      if (adapted.has(key) || runtime.state !== 'running') continue;
      if (isKeyedByClass(runtime, key, id)) {
        options.warn(`The class ${key} is not exported: no other process has that key. Provide an interface.`);
      } else {
        adapted.add(key);
        runtime.add(endpointsOf(key, exchange, options));
      }
    }
  };
  runtime.subscribe((event) => event.kind === 'service' && consider(event.properties, event.change !== 'unregistered'));
  for (const { properties } of runtime.inspect().services) consider(properties, true);
  return dispatchTo(exchange, options.transport);
}
