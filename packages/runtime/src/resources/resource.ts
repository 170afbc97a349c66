import type { ServiceKey } from '../model/keys.js';

/** Something with content, named by a URL. A repository publishes each as a service. */
export interface Resource {
  readonly url: string;
  bytes(): Promise<Uint8Array>;
  /** Decoded by its byte-order mark, or else as UTF-8. */
  text(): Promise<string>;
}

/** Its properties are `url`, `protocol`, `host`, `port`, `path`, `name` and `extension`, and what the repository adds. */
export const Resource: ServiceKey<Resource> = { id: 'mortise#Resource' };
