export { cluster } from './cluster.js';
export { ClusterNode, type ClusterNodeProperties } from './nodes/cluster-node.js';
export type { ClusterOptions } from './settings.js';
