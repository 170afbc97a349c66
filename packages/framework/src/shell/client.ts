import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { MortiseError } from 'mortise/runtime';
import type { ShellSession } from './command.js';
import { STATUS } from './errors.js';
import type { Shell } from './shell.js';
import { onLines, PROTOCOL, type Reply, type Request, send, withShortPath } from './socket.js';

function unreachable(storage: string, { code }: NodeJS.ErrnoException): MortiseError {
  return new MortiseError(
    'invalid-argument',
    code === 'EACCES'
      ? { what: `The framework in ${storage} belongs to another user.`, fix: 'Run this as the user who launched it.' }
      : {
          what: `No framework with a shell is running with the storage folder ${storage}${code === 'ENOENT' || code === 'ECONNREFUSED' ? '' : ` (${code})`}.`,
          fix: 'Start one with "mortise launch" or createFramework({ shell: true }), or name its storage folder: mortise shell STORAGE',
        },
  );
}

/** The shell of a framework in another process. */
export class RemoteShell implements Shell {
  constructor(private readonly storage: string) {}

  async run(line: string, session: ShellSession): Promise<number> {
    const socket = await this.#request({ action: 'run', line, directory: session.directory });
    const interrupt = (): void => void socket.destroy();
    if (session.signal.aborted) interrupt();
    session.signal.addEventListener('abort', interrupt);
    let status: number | undefined;
    await this.#replies(socket, (reply) => {
      if (reply.print !== undefined) session.print(reply.print);
      if (reply.warn !== undefined) session.warn(reply.warn);
      status ??= reply.status;
    });
    session.signal.removeEventListener('abort', interrupt);
    if (status !== undefined || session.signal.aborted) return status ?? STATUS.interrupted;
    session.warn('error: The framework went away before the command was done.');
    return STATUS.failure;
  }

  async complete(line: string, directory: string): Promise<[string[], string]> {
    let completion: [string[], string] = [[], ''];
    await this.#replies(await this.#request({ action: 'complete', line, directory }), (reply) => {
      completion = reply.completion ?? completion;
    });
    return completion;
  }

  /** Rejects if no framework is there. The signal aborts when it has gone. */
  async watch(): Promise<AbortSignal> {
    const gone = new AbortController();
    const socket = await this.#request({ action: 'watch', line: '', directory: '' });
    void this.#replies(socket.unref(), () => undefined).then(() => gone.abort());
    return gone.signal;
  }

  async #request(request: Omit<Request, 'protocol'>): Promise<Socket> {
    const socket = await withShortPath(this.storage, async (path) => {
      const opening = connect(path);
      await once(opening, 'connect');
      // An error closes it, which is all that the callers need to know.
      return opening.on('error', () => undefined);
    }).catch((error: NodeJS.ErrnoException) => {
      throw unreachable(this.storage, error);
    });
    send(socket, { protocol: PROTOCOL, ...request });
    return socket;
  }

  #replies(socket: Socket, receive: (reply: Reply) => void): Promise<void> {
    onLines(socket, Number.POSITIVE_INFINITY, (text) => receive(JSON.parse(text) as Reply));
    return new Promise((resolve) => (socket.closed ? resolve() : socket.once('close', () => resolve())));
  }
}
