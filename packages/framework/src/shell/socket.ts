// Where the shell's socket is, and what goes through it: one connection for each request, and JSON a line.
import { mkdtemp, rm, symlink } from 'node:fs/promises';
import type { Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export const PROTOCOL = 1;

export interface Request {
  readonly protocol: number;
  /** A `watch` gets no reply: its connection ends when the framework stops. */
  readonly action: 'run' | 'complete' | 'watch';
  readonly line: string;
  readonly directory: string;
}

export interface Reply {
  readonly print?: string;
  readonly warn?: string;
  readonly status?: number;
  readonly completion?: [string[], string];
}

/** macOS allows 104 bytes and Linux 108. Node cuts a longer path short, and would listen somewhere else. */
const LONGEST_PATH = 100;

export const shellFolderOf = (storage: string): string => resolve(storage, 'shell');

export const socketPathOf = (storage: string): string => join(shellFolderOf(storage), 'socket');

/** Gives `use` a path of the socket that is short enough, if need be through a link that lasts for the call. */
export async function withShortPath<T>(storage: string, use: (path: string) => Promise<T>): Promise<T> {
  if (Buffer.byteLength(socketPathOf(storage)) <= LONGEST_PATH) return use(socketPathOf(storage));
  const folder = await mkdtemp(join(Buffer.byteLength(tmpdir()) < LONGEST_PATH - 30 ? tmpdir() : '/tmp', 'mortise-'));
  try {
    await symlink(shellFolderOf(storage), join(folder, 'shell'));
    return await use(socketPathOf(folder));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

export function send(socket: Socket, message: Request | Reply): void {
  if (socket.writable) socket.write(`${JSON.stringify(message)}\n`);
}

/** Calls `receive` with each line. One of more than `longest` characters ends the connection. */
export function onLines(socket: Socket, longest: number, receive: (line: string) => void): void {
  let pending = '';
  socket.setEncoding('utf8').on('data', (text: string) => {
    const [first = '', ...others] = text.split('\n');
    const lines = [pending + first, ...others];
    pending = lines.pop() ?? '';
    for (const line of lines) receive(line);
    if (pending.length > longest) socket.destroy();
  });
}
