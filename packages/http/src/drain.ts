import type { Server } from 'node:http';
import type { Socket } from 'node:net';
import type { ComponentContext } from 'mortise/runtime';
import type { OpenRequests } from './open-requests.js';

const SWEEP_INTERVAL = 25;

/** When the component stops, the server takes no more connections, and the stop waits for the requests in flight. */
export function drainAtStop(
  context: ComponentContext,
  server: Server,
  requests: OpenRequests,
  close: () => PromiseLike<unknown>,
): void {
  const sockets = new Set<Socket>();
  const track = (socket: Socket): unknown => sockets.add(socket.once('close', () => sockets.delete(socket)));
  // Closing a server ends only the connections that are idle at that moment, and not those that have yet to be used.
  const sweep = (): void => {
    server.closeIdleConnections();
    for (const socket of sockets) if (socket.bytesRead === 0) socket.destroy();
  };
  let timer: NodeJS.Timeout | undefined;
  server.on('connection', track);
  context.defer(async () => {
    requests.endKeepAlive();
    timer = setInterval(sweep, SWEEP_INTERVAL);
    await close();
    await requests.ended();
  });
  // This also follows a drain that was abandoned at `stopTimeout`, which must not keep the process alive.
  const cut = (): void => {
    clearInterval(timer);
    server.off('connection', track);
    for (const socket of sockets) socket.destroy();
  };
  void context.runtime.stopped.then(cut);
}
