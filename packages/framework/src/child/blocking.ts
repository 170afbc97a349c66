// Messages to the host that cannot wait for the event loop.
import { readSync, writeSync } from 'node:fs';
import { errorFrom } from '../isolation/errors.js';
import { FrameReader, frameOf, fromJson, Kind, toJson } from '../isolation/frames.js';
import { BLOCKING_FD, type ToHostBlocking } from '../isolation/protocol.js';

type Name = keyof ToHostBlocking;

/** With all that it has started. */
export function endProcess(): never {
  process.kill(process.platform === 'win32' ? process.pid : -process.pid, 'SIGKILL');
  process.exit(1);
}

/** A signal interrupts a system call that blocks. Any other failure means that the host has gone. */
function transfer(call: () => number): number {
  for (;;) {
    try {
      return call() || endProcess();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EINTR') endProcess();
    }
  }
}

function write(id: number, message: unknown[]): void {
  const frame = frameOf(Kind.Message, id, toJson(message));
  for (let at = 0; at < frame.length; ) at += transfer(() => writeSync(BLOCKING_FD, frame, at));
}

export function tellNow<N extends Name>(name: N, ...values: Parameters<ToHostBlocking[N]>): void {
  write(0, [name, ...values]);
}

export function askNow<N extends Name>(
  name: N,
  ...values: Parameters<ToHostBlocking[N]>
): ReturnType<ToHostBlocking[N]> {
  write(1, [name, ...values]);
  for (const reader = new FrameReader(); ; ) {
    const chunk = Buffer.allocUnsafe(2 ** 16);
    const [frame] = reader.read(
      chunk.subarray(
        0,
        transfer(() => readSync(BLOCKING_FD, chunk)),
      ),
    );
    if (frame?.kind === Kind.Refusal) throw errorFrom(fromJson(frame.data));
    if (frame) return fromJson(frame.data);
  }
}
