// Notices the timers, sockets and such that a module opens as it loads. Nothing would close those of an old version.
import { createHook, executionAsyncId } from 'node:async_hooks';
import { pathNamed } from '../run/resolve.js';

/** By the type of Node's resource. */
const LASTING: Readonly<Record<string, string>> = {
  Timeout: 'sets a timer',
  TCPSERVERWRAP: 'listens on a port',
  PIPESERVERWRAP: 'listens on a socket',
  TCPWRAP: 'opens a connection',
  PIPECONNECTWRAP: 'opens a connection',
  GETADDRINFOREQWRAP: 'opens a socket',
  UDPWRAP: 'opens a socket',
  FSEVENTWRAP: 'watches files',
  STATWATCHER: 'watches files',
  PROCESSWRAP: 'starts a process',
  WORKER: 'starts a thread',
};

const MOST_FRAMES = 60;

function callSites(): NodeJS.CallSite[] {
  const { prepareStackTrace, stackTraceLimit } = Error;
  Object.assign(Error, { prepareStackTrace: (_: Error, sites: unknown) => sites, stackTraceLimit: MOST_FRAMES });
  const sites = new Error().stack as unknown as NodeJS.CallSite[];
  Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  return sites;
}

/** The innermost module whose top-level code is running. */
function loadingModule(): string | undefined {
  const isTopLevel = (site: NodeJS.CallSite): boolean =>
    !site.getFunctionName() && site.getEnclosingLineNumber() === 1 && site.getEnclosingColumnNumber() === 1;
  const name = callSites().find(isTopLevel)?.getFileName();
  return name ? pathNamed(name) : undefined;
}

export class Openings {
  /** What each module was first seen to do. */
  readonly byModule = new Map<string, string>();
  /** The module that began each piece of asynchronous work. */
  readonly #origins = new Map<number, string>();
  #loads = 0;
  readonly #hook = createHook({
    init: (id, type) => {
      if (type !== 'PROMISE' && type !== 'TickObject' && !LASTING[type]) return;
      const path = loadingModule() ?? this.#origins.get(executionAsyncId());
      if (!path) return;
      this.#origins.set(id, path);
      if (LASTING[type] && !this.byModule.has(path)) this.byModule.set(path, LASTING[type]);
    },
  });

  /** The hook slows every promise, so it is on only while something loads. */
  async during<T>(load: () => Promise<T>): Promise<T> {
    if (this.#loads++ === 0) this.#hook.enable();
    try {
      return await load();
    } finally {
      setImmediate(() => {
        if (--this.#loads > 0) return;
        this.#hook.disable();
        this.#origins.clear();
      });
    }
  }
}
