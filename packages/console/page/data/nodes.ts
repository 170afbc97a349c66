import type { ServiceSnapshot } from 'mortise/runtime';
import { byName, groupBy } from './text.js';

export interface ClusterNode {
  readonly id: string;
  /** Its name, and the start of its id if another node has that name too. */
  readonly label: string;
  readonly hasNamesake: boolean;
  /** Its machine and process, if it tells them. */
  readonly place?: string;
  readonly isLocal: boolean;
  readonly isConnected: boolean;
  readonly exports: number;
}

export function nodesIn(services: readonly ServiceSnapshot[]): ClusterNode[] {
  const all = services.filter(({ service }) => service === 'mortise#ClusterNode').map(({ properties }) => properties);
  const named = groupBy(all, (properties) => String(properties['node.name']));
  const nodes = all.map((properties) => {
    const [id, name] = [String(properties['node.id']), String(properties['node.name'])];
    const hasNamesake = named.get(name)?.length !== 1;
    const place = [properties['node.host'], properties['node.pid'] && `process ${properties['node.pid']}`];
    return {
      id,
      label: hasNamesake ? `${name}:${id.slice(0, 8)}` : name,
      hasNamesake,
      place: place.filter(Boolean).join(', ') || undefined,
      isLocal: properties['node.local'] === true,
      isConnected: properties['node.connected'] === true,
      exports: Number(properties['node.services'] ?? 0),
    };
  });
  return nodes.sort((a, b) => byName(a.label, b.label));
}

export function remoteNodeOf({ properties }: ServiceSnapshot, nodes: readonly ClusterNode[]): string | undefined {
  if (properties['service.imported'] !== true) return undefined;
  const node = nodes.find(({ id }) => id === properties['service.node.id']);
  return node?.label ?? String(properties['service.node'] ?? 'another node');
}
