import type { Readable } from 'node:stream';

/** Through `write` as it is at the time, which a prompt or a test may have replaced. */
export function passOn(output: Readable | null | undefined, name: 'stdout' | 'stderr'): void {
  output?.on('error', () => {});
  output?.on('data', (chunk: Buffer) => {
    const stream = process[name];
    const hasRoom = stream.write(chunk, (error) => {
      // As with `console`, a pipe that has closed ends nothing.
      if (error && stream.listenerCount('error') === 0) stream.once('error', () => {});
      output.resume();
    });
    // What cannot be written yet piles up in the child, under its limit on memory.
    if (hasRoom === false && (process.stdout.writableNeedDrain || process.stderr.writableNeedDrain)) output.pause();
  });
}
