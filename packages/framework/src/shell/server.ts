import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { chmod, mkdir, rm } from 'node:fs/promises';
import { createServer, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { STATUS } from './errors.js';
import type { Shell } from './shell.js';
import { onLines, PROTOCOL, type Request, send, shellFolderOf, socketPathOf, withShortPath } from './socket.js';

export interface ShellServer {
  /** Removes the socket at once, and resolves when the commands that were running have had a moment to answer. */
  close(): Promise<void>;
}

const LONGEST_REQUEST = 16 * 1024 * 1024;
const GRACE = 5000;

function readRequest(text: string): Request | undefined {
  try {
    const request = JSON.parse(text) as Request;
    const isValid =
      request.protocol === PROTOCOL && typeof request.line === 'string' && typeof request.directory === 'string';
    return isValid && ['run', 'complete', 'watch'].includes(request.action) ? request : undefined;
  } catch {
    return undefined;
  }
}

async function answer(shell: Shell, socket: Socket, request: Request | undefined): Promise<void> {
  if (!request) {
    const warn = `error: The framework speaks version ${PROTOCOL} of the shell's protocol, and did not understand this. Use the "mortise" command that launched it.`;
    send(socket, { warn, status: STATUS.failure });
  } else if (request.action === 'complete') {
    send(socket, { completion: await shell.complete(request.line, request.directory) });
  } else {
    const gone = new AbortController();
    socket.once('close', () => gone.abort());
    const status = await shell.run(request.line, {
      print: (text) => send(socket, { print: text }),
      warn: (text) => send(socket, { warn: text }),
      directory: request.directory,
      signal: gone.signal,
    });
    send(socket, { status });
  }
  socket.end();
}

/** Listens in the storage folder, which the caller must have locked: a socket that is there already is a dead one's. */
export async function serveShell(shell: Shell, storage: string): Promise<ShellServer> {
  // Node cannot say who may open a named pipe.
  if (process.platform === 'win32') throw new Error('Windows has no socket that only its owner can open.');
  const folder = shellFolderOf(storage);
  const path = socketPathOf(storage);
  await mkdir(folder, { recursive: true, mode: 0o700 });
  // The folder is what keeps others out, before the socket has its own mode and on systems that ignore that.
  await chmod(folder, 0o700);
  await rm(path, { force: true });

  const sockets = new Set<Socket>();
  const busy = new Set<Promise<unknown>>();
  const server = createServer((socket) => {
    sockets.add(socket);
    const closed = new Promise((resolve) => socket.once('close', resolve));
    void closed.then(() => [sockets.delete(socket), busy.delete(closed)]);
    // A client may go away at any time.
    socket.on('error', () => undefined);
    onLines(socket, LONGEST_REQUEST, (text) => {
      const request = readRequest(text);
      if (request?.action === 'watch' || busy.has(closed)) return;
      busy.add(closed);
      answer(shell, socket, request).catch(() => socket.destroy());
    });
  });
  await withShortPath(storage, (shortPath) => once(server.listen(shortPath), 'listening'));
  await chmod(path, 0o600);

  let closing: Promise<void> | undefined;
  const close = async (): Promise<void> => {
    server.close();
    rmSync(path, { force: true });
    const grace = new AbortController();
    await Promise.race([Promise.all(busy), sleep(GRACE, undefined, { signal: grace.signal })]);
    grace.abort();
    for (const socket of sockets) socket.destroy();
  };
  return { close: () => (closing ??= close()) };
}
