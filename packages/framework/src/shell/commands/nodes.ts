import type { Runtime, ServiceSnapshot } from 'mortise/runtime';
import type { BuiltIn } from '../shell.js';
import { atMost } from './arguments.js';
import { plain, table } from './layout.js';

const NODE = 'mortise#ClusterNode';

function stateOf({ properties }: ServiceSnapshot): string {
  if (properties['node.local']) return properties['node.connected'] ? 'this node' : 'this node, without NATS';
  return properties['node.connected'] ? 'alive' : 'not known';
}

function belongsTo({ properties: node }: ServiceSnapshot, { properties }: ServiceSnapshot): boolean {
  if (node['node.local']) return String(properties['service.exported']) === 'true';
  return properties['service.imported'] === true && properties['service.node.id'] === node['node.id'];
}

const nameOf = ({ properties }: ServiceSnapshot): string => String(properties['node.name']);

/** Its name, and the start of its id if another node has that name too. */
function labelOf(node: ServiceSnapshot, all: readonly ServiceSnapshot[]): string {
  const hasNamesake = all.some((other) => other !== node && nameOf(other) === nameOf(node));
  return hasNamesake ? `${nameOf(node)}:${String(node.properties['node.id']).slice(0, 8)}` : nameOf(node);
}

/** It reads the snapshot, so the framework needs nothing of the cluster's code. */
export function nodesCommand(runtime: Runtime): BuiltIn {
  const nodesIn = (services: readonly ServiceSnapshot[]): ServiceSnapshot[] =>
    services.filter(({ service }) => service === NODE).sort((a, b) => nameOf(a).localeCompare(nameOf(b)));
  return {
    name: 'nodes',
    usage: '[NODE]',
    summary: "List the cluster's nodes, or the services that one exports",
    run(args, session) {
      const [name] = atMost(1, args);
      const { services } = runtime.inspect();
      const nodes = nodesIn(services);
      if (nodes.length === 0) throw new Error('This process is in no cluster. Launch it with --cluster URL.');
      if (name === undefined) {
        const rows = nodes.map((node) => [
          labelOf(node, nodes),
          stateOf(node),
          Number(node.properties['node.services']),
        ]);
        return session.print(table([['Node', 'State', 'Services'], ...rows]));
      }
      const named = nodes.filter((node) => nameOf(node) === name || labelOf(node, nodes) === name);
      if (named.length === 0) throw new Error(`There is no node "${plain(name)}". "nodes" lists them.`);
      const rows = services
        .filter((service) => named.some((node) => belongsTo(node, service)))
        .map(({ id, service, provider, usedBy }) => [id, service, provider, usedBy.join(', ')]);
      session.print(
        rows.length > 0
          ? table([['ID', 'Service', 'Provider', 'Used here by'], ...rows])
          : `${plain(name)} exports nothing.`,
      );
    },
    complete: () => nodesIn(runtime.inspect().services).map((node, _, all) => labelOf(node, all)),
  };
}
