import { type Registration, type Runtime, type ServiceKey, service } from 'mortise/runtime';
import type { Address, Place } from '../nats/wire.js';

/**
 * A process of the cluster.
 * @serviceId mortise#ClusterNode
 * @providedAtRuntime
 */
export interface ClusterNode {
  readonly name: string;
  /** New each time that it joins. */
  readonly id: string;
}

/** The service properties of a `ClusterNode`. */
export interface ClusterNodeProperties {
  readonly 'node.name': string;
  readonly 'node.id': string;
  /** Its machine's name and its process id, if it tells them. */
  readonly 'node.host'?: string;
  readonly 'node.pid'?: number;
  /** It is this process. */
  readonly 'node.local': boolean;
  /** How many services it exports. */
  readonly 'node.services': number;
  /** False on every node while this process has lost NATS. */
  readonly 'node.connected': boolean;
}

/** There is one such service for each known node, this one included. */
export const ClusterNode: ServiceKey<ClusterNode, ClusterNodeProperties> = service('mortise#ClusterNode');

/** Publishes one node. */
export class NodeService {
  private registration: Registration<ClusterNodeProperties> | undefined;
  private shown = '';

  constructor(
    private readonly runtime: Runtime,
    private readonly address: Address & Place,
    private readonly local: boolean,
  ) {}

  show(services: number, connected: boolean): void {
    const { name, id, host, pid } = this.address;
    if (this.runtime.state !== 'running' || this.shown === `${services} ${connected}`) return;
    this.shown = `${services} ${connected}`;
    const properties = {
      'service.name': `node ${name}`,
      'node.name': name,
      'node.id': id,
      ...(host !== undefined && { 'node.host': host }),
      ...(pid !== undefined && { 'node.pid': pid }),
      'node.local': this.local,
      'node.services': services,
      'node.connected': connected,
    };
    if (this.registration) this.registration.update(properties);
    else this.registration = this.runtime.register(ClusterNode, Object.freeze({ name, id }), properties);
  }

  remove(): void {
    void this.registration?.unregister();
  }
}
