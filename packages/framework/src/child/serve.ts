// Joins the process to its host, and tells the host why it ends.
import { Socket } from 'node:net';
import type { Writable } from 'node:stream';
import { Channel } from '../isolation/channel.js';
import { describeError } from '../isolation/errors.js';
import { CHANNEL_FD, type Ending, type ToChild, type ToHost } from '../isolation/protocol.js';
import { messageOf } from '../values.js';
import { endProcess, tellNow } from './blocking.js';
import { Guest } from './guest.js';

const flushed = (stream: Writable): Promise<unknown> =>
  new Promise((resolve) => (stream.writableLength > 0 ? stream.write('', resolve) : resolve(undefined)));

export function serveHost(beat: number): void {
  // Test libraries and others replace it.
  const exit = process.exit.bind(process);
  let isExplained = false;
  const explain = (ending: Ending): void => {
    if (!isExplained) tellNow('ending', ending);
    isExplained = true;
  };
  const crash = (what: string, thrown: unknown): void => {
    explain({ what: `${what}: ${messageOf(thrown)}`, cause: describeError(thrown) });
    exit(1);
  };
  process.on('uncaughtException', (error) => crash('ended with an uncaught error', error));
  process.on('unhandledRejection', (reason) => crash('ended with an unhandled rejection', reason));
  process.on('exit', (code) =>
    explain({ what: `called process.exit(${code}).`, cause: describeError(new Error('process.exit was called')) }),
  );

  const socket = new Socket({ fd: CHANNEL_FD }).on('close', endProcess);
  const channel = new Channel<ToChild, ToHost>(socket, (error) => crash('could not follow the host', error));
  const beBusyAtMost = (): void => {
    channel.tell('alive');
    setInterval(() => channel.tell('alive'), beat);
  };
  channel.handle({
    prepare(plan) {
      const guest = new Guest(plan, channel);
      channel.handle({
        start: () => guest.start(beBusyAtMost),
        stop: () =>
          guest
            .stop()
            .then(() => explain({ what: 'was stopped.', isClean: true }))
            .finally(() => {
              explain({ what: 'was stopped.' });
              // After the answer, and all that has been printed.
              setImmediate(() =>
                Promise.all([socket, process.stdout, process.stderr].map(flushed)).then(() => exit(0)),
              );
            }),
      });
    },
  });
}
