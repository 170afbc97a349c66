import type { ShellSession } from 'mortise/framework';

/** Resolves when the text has been passed on. */
export type Write = (text: string) => Promise<unknown>;

/** Bound now, so that it still reaches the stream after `write` has been replaced. */
export function writerOf(stream: NodeJS.WriteStream): Write {
  const write = stream.write.bind(stream);
  return (text) => new Promise((resolve) => write(text, resolve));
}

/** From now on, what bundles print goes to standard error. Returns the only way left to standard output. */
export function reserveStandardOutput(): Write {
  const write = writerOf(process.stdout);
  process.stdout.write = process.stderr.write.bind(process.stderr);
  return write;
}

export function sessionFor(signal: AbortSignal, print: Write = writerOf(process.stdout)): ShellSession {
  return {
    print: (text) => print(`${text}\n`),
    warn: (text) => process.stderr.write(`${text}\n`),
    directory: process.cwd(),
    signal,
  };
}

/** Aborts five seconds after `ended`: time for the command that stopped the framework to say that it has. */
export function afterGrace(ended: AbortSignal): AbortSignal {
  const later = new AbortController();
  ended.addEventListener('abort', () => setTimeout(() => later.abort(), 5000), { once: true });
  return later.signal;
}
