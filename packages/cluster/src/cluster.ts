import { type Addable, ComponentContext, component, service } from 'mortise/runtime';
import { Bucket } from './configuration/bucket.js';
import { SEAT } from './configuration/seat.js';
import { SharedConfiguration } from './configuration/shared.js';
import { exportToNodes } from './nats/calls.js';
import { Link } from './nats/link.js';
import { Nodes } from './nodes/nodes.js';
import { type ClusterOptions, readSettings } from './settings.js';

const LINK = service<Link>('mortise/cluster#Link');
const CONFIGURATION = service<SharedConfiguration>('mortise/cluster#SharedConfiguration');
const BUCKET = service<Bucket>('mortise/cluster#Bucket');
const NODES = service<Nodes>('mortise/cluster#Nodes');

/**
 * The components that join a runtime to a cluster: `await runtime.add(cluster('nats://localhost')).ready()`.
 * The URL is `nats://[user:password@]host[:port][,host…][/name][?option=value…]`, and `options` win over it.
 */
export function cluster(url: string, options: ClusterOptions = {}): Addable {
  const settings = readSettings(url, options);
  // A stop may wait for the other nodes to let go, and then for the calls in flight.
  const stopTimeout = settings.nodeTimeout + settings.callTimeout + 1000;
  const persistent = { retry: { delay: 250, maxDelay: 5000 }, stopTimeout };
  const connect = (shared: SharedConfiguration, context: ComponentContext): Promise<Link> =>
    Link.open(settings, context).catch((error: unknown) => {
      shared.settle();
      throw error;
    });
  return [
    // It waits for nothing, so that no update is ever taken for a local one while NATS is away.
    component('cluster:configuration')
      .useClass(SharedConfiguration, [ComponentContext])
      .with(SEAT, { field: 'seat' })
      .provides(CONFIGURATION)
      .onStart((shared) => shared.attach()),
    component('cluster:link', persistent).useFactory(connect, [CONFIGURATION, ComponentContext]).provides(LINK),
    component('cluster:bucket', persistent)
      .useClass(Bucket, [LINK, CONFIGURATION, ComponentContext])
      .provides(BUCKET)
      .onStart((bucket) => bucket.follow()),
    component('cluster:nodes', persistent)
      .useClass(Nodes, [LINK, ComponentContext])
      .provides(NODES)
      .onStart((nodes) => nodes.join()),
    // Nothing is offered to others before the configuration has caught up.
    component('cluster:exports', { stopTimeout })
      .useFactory((link, nodes) => ({ link, nodes }), [LINK, NODES])
      .withService(BUCKET)
      .onStart(({ link, nodes }, context) => exportToNodes(link, nodes, context, stopTimeout)),
  ];
}
