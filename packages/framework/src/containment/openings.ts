// Notes who opens each timer and socket, to name the bundle when one fails or is left open.
import { createHook, executionAsyncResource, type HookCallbacks } from 'node:async_hooks';
import type { Socket as UdpSocket } from 'node:dgram';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { type EventEmitter, errorMonitor } from 'node:events';
import { type Server, Socket } from 'node:net';
import { setInterval, setTimeout } from 'node:timers';
import { type Caller, callerAmong, callSites, fileOf } from './frames.js';
import { currentOrigin, type Origin } from './origin.js';

export interface Opening {
  /** Where the bundle's code opened it. */
  readonly place: { readonly file: string; readonly line: number; readonly column: number } | undefined;
  isOpen(): boolean;
  describe(): string;
}

/** Node has no public way to ask a timer for these. */
type Timer = NodeJS.Timeout & { readonly _repeat: number | null; readonly _destroyed: boolean };

const TIMER_FRAMES = 9;
const SOCKET_FRAMES = 24;
const TIMER_CODE = /^node:(internal\/)?(timers|async_hooks)/;
/** The connections of `fetch` and of HTTP agents belong to their pool, which closes them. */
const POOL_CODE = /^node:(_http_agent|internal\/deps\/undici)/;
const TLS_CODE = /^node:(_tls_wrap|internal\/tls)/;
const FIRST_SWEEP = 64;

/** By timer, by socket, and by the error that a socket has emitted. */
const openers = new WeakMap<object, Origin | 'host'>();
const lists = new WeakMap<Origin, { openings: Opening[]; sweepAt: number }>();

function list(origin: Origin, site: NodeJS.CallSite | undefined, rest: Omit<Opening, 'place'>): void {
  const own = lists.get(origin) ?? { openings: [], sweepAt: FIRST_SWEEP };
  lists.set(origin, own);
  // Not the call site itself, which holds the bundle's code.
  const place = site && { file: fileOf(site), line: site.getLineNumber() ?? 1, column: site.getColumnNumber() ?? 1 };
  if (own.openings.push({ place, ...rest }) < own.sweepAt) return;
  own.openings = own.openings.filter((opening) => opening.isOpen());
  own.sweepAt = FIRST_SWEEP + 2 * own.openings.length;
}

/** A timer that Node sets for its own ends is nobody's. Each frame has its price, so the usual case is tried first. */
function timerCaller(set: typeof setTimeout | typeof setInterval): Caller | undefined {
  const [site] = callSites(1, set);
  const direct = site && callerAmong([site]);
  if (direct && (direct.author === 'host' || direct.author.runsByItself)) return direct;
  const sites = callSites(TIMER_FRAMES, init);
  const caller = callerAmong(sites);
  const between = caller ? sites.slice(0, sites.indexOf(caller.site)).map(fileOf) : [];
  return between.some((file) => file.startsWith('node:') && !TIMER_CODE.test(file)) ? undefined : caller;
}

function noteTimer(timer: Timer): void {
  const repeats = timer._repeat !== null;
  // A stack takes microseconds, which the host's own timeouts and those of Node's sockets should not pay.
  if (!repeats && !(timer.hasRef() && currentOrigin())) return;
  const caller = timerCaller(repeats ? setInterval : setTimeout);
  if (!caller) return;
  openers.set(timer, caller.author);
  if (caller.author !== 'host') list(caller.author, caller.site, aboutTimer(new WeakRef(timer), repeats));
}

const aboutTimer = (timer: WeakRef<Timer>, repeats: boolean): Omit<Opening, 'place'> => ({
  isOpen: () => timer.deref()?._destroyed === false,
  describe: () => (repeats ? 'an interval' : 'a timeout'),
});

interface Kind<T> {
  isOpen(socket: T): boolean;
  describe(socket: T): string;
}

const CONNECTION: Kind<Socket> = {
  isOpen: ({ destroyed, writableEnded }) => !destroyed && !writableEnded,
  describe: ({ remoteAddress, remotePort }) =>
    remoteAddress ? `a connection to ${remoteAddress} port ${remotePort}` : 'a connection',
};
const ACCEPTED: Kind<Socket> = { ...CONNECTION, describe: () => 'a connection that its server accepted' };
const SERVER: Kind<Server> = {
  isOpen: ({ listening }) => listening,
  describe(server) {
    const address = server.address();
    return `a server on ${typeof address === 'string' ? address : `port ${address?.port}`}`;
  },
};
const UDP: Kind<UdpSocket> = {
  isOpen(socket) {
    try {
      return socket.address() !== undefined;
    } catch {
      return false;
    }
  },
  describe: (socket) => `a UDP socket on port ${socket.address().port}`,
};

function markError(this: object, error: unknown): void {
  const opener = openers.get(this);
  if (opener && typeof error === 'object' && error !== null) openers.set(error, opener);
}

function aboutSocket<T extends object>(socket: WeakRef<T>, kind: Kind<T>): Omit<Opening, 'place'> {
  return {
    isOpen() {
      const alive = socket.deref();
      return alive !== undefined && kind.isOpen(alive);
    },
    describe: () => kind.describe(socket.deref() as T),
  };
}

function noteSocket<T extends EventEmitter>(socket: T, kind: Kind<T>, caller: Partial<Caller> | undefined): void {
  const author = caller?.author;
  if (!author || openers.has(socket)) return;
  openers.set(socket, author);
  socket.on(errorMonitor, markError);
  if (author !== 'host') list(author, caller.site, aboutSocket(new WeakRef(socket), kind));
}

function socketCaller(sites = callSites(SOCKET_FRAMES, socketCaller)): Caller | undefined {
  return sites.some((site) => POOL_CODE.test(fileOf(site))) ? undefined : callerAmong(sites.slice(1));
}

/** Older versions of Node announce no TLS connection. Its handle leads to the socket, once that has been made. */
function noteTls(handle: object): void {
  const sites = callSites(SOCKET_FRAMES, init);
  const caller = sites.some((site) => TLS_CODE.test(fileOf(site))) && socketCaller(sites);
  if (!caller) return;
  queueMicrotask(() => {
    const values = Object.getOwnPropertySymbols(handle).map((key) => Reflect.get(handle, key));
    const socket = values.find((value) => value instanceof Socket);
    if (socket) noteSocket(socket, CONNECTION, caller);
  });
}

function init(_id: number, type: string, _trigger: number, resource: object): void {
  if (type === 'Timeout') noteTimer(resource as Timer);
  else if (type === 'TCPWRAP' && currentOrigin()) noteTls(resource);
}

type Message = { socket: Socket & UdpSocket & { server?: Server }; server: Server };

const CHANNELS = Object.entries<(message: Message) => void>({
  'net.client.socket': ({ socket }) => noteSocket<Socket>(socket, CONNECTION, socketCaller()),
  'net.server.socket': ({ socket }) => {
    const author = socket.server && openers.get(socket.server);
    if (author && author !== 'host') noteSocket<Socket>(socket, ACCEPTED, { author });
  },
  'tracing:net.server.listen:asyncStart': ({ server }) => noteSocket(server, SERVER, socketCaller()),
  'udp.socket': ({ socket }) => noteSocket<UdpSocket>(socket, UDP, socketCaller()),
}) as [string, (message: unknown) => void][];

/** Returns a function that ends it. Only one may be under way. */
export function watchOpenings(): () => void {
  // Where Node knows that option, promises cost nothing.
  const hook = createHook({ init, trackPromises: false } as HookCallbacks).enable();
  for (const [name, listener] of CHANNELS) subscribe(name, listener);
  return () => {
    hook.disable();
    for (const [name, listener] of CHANNELS) unsubscribe(name, listener);
  };
}

/** Who opened the socket that emitted this, or else set the timer whose callback is running. */
export const openerOf = (thrown?: unknown): Origin | 'host' | undefined =>
  openers.get(thrown as object) ?? openers.get(executionAsyncResource());

/** What is still open. Each is given only once. */
export function takeOpenings(origin: Origin): Opening[] {
  const openings = lists.get(origin)?.openings ?? [];
  lists.delete(origin);
  return openings.filter((opening) => opening.isOpen());
}
