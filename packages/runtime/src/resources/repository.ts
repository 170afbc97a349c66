import type { Registration, Runtime } from '../model/context.js';
import { mergeProperties, type Properties, readProperties } from '../properties.js';
import { refuseArgument } from '../support/errors.js';
import { Resource } from './resource.js';

export type ResourceContent = string | Uint8Array | (() => Promise<string | Uint8Array>);

/** Publishes content as `Resource` services. */
export interface ResourceRepository {
  /** Publishes a resource. If the URL is known, its content and properties are replaced, and holders get `changed`. */
  set(url: string | URL, content: ResourceContent, properties?: Properties): void;
  /** Resolves when nobody holds the resource any more. */
  delete(url: string | URL): Promise<void>;
}

function parse(url: string | URL): URL {
  if (URL.canParse(url)) return new URL(url);
  refuseArgument(`"${url}" is not a URL.`, 'Give it a scheme, as in "memory:/pages/index.html".');
}

function describe({ href, protocol, hostname, port, pathname }: URL): Properties {
  const path = pathname.replace(/(%[\da-f]{2})+/gi, (escaped) =>
    new TextDecoder().decode(Uint8Array.from(escaped.split('%').slice(1), (hex) => Number.parseInt(hex, 16))),
  );
  const name = path.slice(path.lastIndexOf('/') + 1);
  const extension = name.lastIndexOf('.') > 0 ? name.slice(name.lastIndexOf('.') + 1).toLowerCase() : '';
  return {
    url: href,
    'service.name': href,
    protocol: protocol.slice(0, -1),
    host: hostname,
    ...(port && { port: Number(port) }),
    path,
    name,
    extension,
  };
}

function decode(bytes: Uint8Array): string {
  const encoding =
    bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : bytes[0] === 0xfe && bytes[1] === 0xff ? 'utf-16be' : 'utf-8';
  return new TextDecoder(encoding).decode(bytes);
}

interface Entry {
  content: ResourceContent;
  properties: Properties;
  registration?: Registration;
}

function resourceOf(url: string, entry: Entry): Resource {
  const read = async (): Promise<string | Uint8Array> =>
    typeof entry.content === 'function' ? entry.content() : entry.content;
  return {
    url,
    bytes: () =>
      read().then((data) => (typeof data === 'string' ? new TextEncoder().encode(data) : new Uint8Array(data))),
    text: () => read().then((data) => (typeof data === 'string' ? data : decode(data))),
  };
}

/** A repository whose resources belong to `runtime`, and go when it stops. Given a function, it reads on demand. */
export function resourceRepository(runtime: Runtime): ResourceRepository {
  const entries = new Map<string, Entry>();
  const publish = (href: string, entry: Entry): void => {
    const { properties } = entry;
    // Known before it is published, since a callback on the way may set or delete it again.
    entries.set(href, entry);
    try {
      entry.registration = runtime.register(Resource, resourceOf(href, entry), properties);
    } catch (error) {
      entries.delete(href);
      throw error;
    }
    if (entries.get(href) !== entry) void entry.registration.unregister();
    else if (entry.properties !== properties) entry.registration.update(entry.properties);
  };
  return {
    set(given, content, added) {
      const url = parse(given);
      const properties = mergeProperties([readProperties(added, url.href), describe(url)]);
      const known = entries.get(url.href);
      if (known) Object.assign(known, { content, properties }).registration?.update(properties);
      else publish(url.href, { content, properties });
    },
    async delete(given) {
      const { href } = parse(given);
      const entry = entries.get(href);
      entries.delete(href);
      await entry?.registration?.unregister();
    },
  };
}
