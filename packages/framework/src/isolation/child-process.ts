// One child process, from its spawn until it has gone, and why it went.
import { type ChildProcess, spawn } from 'node:child_process';
import type { Socket } from 'node:net';
import { type Duplex, PassThrough } from 'node:stream';
import { fileURLToPath } from 'node:url';
import type { Settings } from '../settings.js';
import { messageOf } from '../values.js';
import { Channel, LONGEST_TIMER } from './channel.js';
import { describeError } from './errors.js';
import { passOn } from './output.js';
import { BLOCKING_FD, CHANNEL_FD, type Ending, type ToChild, type ToHost, type ToHostBlocking } from './protocol.js';

const ENTRY = fileURLToPath(new URL('../child/main.js', import.meta.url));
const OUTPUTS = ['stdout', 'stderr'] as const;
const HAS_GROUPS = process.platform !== 'win32';
const LARGEST_MESSAGE = 64 * 2 ** 20;
const BEATS_PER_TIMEOUT = 4;
/** Loading code blocks the event loop too, and takes long on a busy machine. */
const LEAST_TIME_TO_LOAD = 10_000;
/** For what the process wrote before it ended, if something else keeps its pipes open. */
const LAST_READ = 250;
/** These decide which file an import leads to. Others, such as --inspect and --eval, are for the host alone. */
const RESOLUTION_FLAG = /^(--conditions=.*|--preserve-symlinks)$/;

function nodeFlags(maxMemory: number): string[] {
  const flags = process.execArgv.flatMap((flag, i, all) =>
    flag === '-C' || flag === '--conditions' ? `--conditions=${all[i + 1]}` : RESOLUTION_FLAG.test(flag) ? flag : [],
  );
  return [
    ...flags,
    ...(process.sourceMapsEnabled ? ['--enable-source-maps'] : []),
    // So that garbage is collected before it counts against the limit.
    `--max-old-space-size=${maxMemory}`,
    `--max-semi-space-size=${Math.min(16, Math.ceil(maxMemory / 64))}`,
  ];
}

function endingOf(code: number | null, signal: NodeJS.Signals | null): Ending {
  if (signal === 'SIGABRT')
    return { what: 'was aborted (SIGABRT), as when its heap runs out of memory or native code gives up.' };
  return { what: signal ? `was ended by ${signal}.` : `exited with code ${code}.` };
}

export class BundleProcess {
  readonly channel: Channel<ToHost, ToChild>;
  readonly blocking: Channel<ToHostBlocking, object>;
  /** Resolves when the process has gone, and all that it wrote has been read. */
  readonly ended: Promise<Ending>;
  readonly #child: ChildProcess;
  #ending: Ending | undefined;
  #hasExited = false;

  constructor(title: string, { maxMemory, busyTimeout }: Settings['isolation']) {
    const beat = Math.min(Math.ceil(busyTimeout / BEATS_PER_TIMEOUT), LONGEST_TIMER);
    // The title is for people who list processes. Anyone can read these, so all else goes through the channel.
    const words = [...nodeFlags(maxMemory), ENTRY, title, ...[process.pid, maxMemory, beat].map(String)];
    this.#child = spawn(process.execPath, words, {
      stdio: ['ignore', 'pipe', 'pipe', 'overlapped', 'pipe'],
      // In a group of its own it does not get the terminal's Ctrl-C, and can be ended with all that it has started.
      detached: HAS_GROUPS,
      windowsHide: true,
    });
    for (const name of OUTPUTS) passOn(this.#child[name], name);
    const onFault = (error: unknown): void =>
      this.kill({ what: `sent the host something that it cannot use. ${messageOf(error)}` });
    // There are no pipes if the system has run out of them. An error follows.
    const pipeAt = (fd: number): Duplex => (this.#child.stdio?.[fd] as Duplex | undefined) ?? new PassThrough().end();
    this.channel = new Channel(pipeAt(CHANNEL_FD), onFault, LARGEST_MESSAGE);
    this.blocking = new Channel(pipeAt(BLOCKING_FD), onFault, LARGEST_MESSAGE);
    this.blocking.handle({
      ending: (ending) => {
        this.#ending ??= ending;
      },
    });
    const watch = this.#watchEventLoop(beat, busyTimeout);
    this.ended = this.#whenEnded().finally(() => clearInterval(watch));
  }

  kill(ending: Ending): void {
    if (this.#hasExited) return;
    this.#ending ??= ending;
    this.#killGroup();
  }

  #killGroup(): void {
    const { pid } = this.#child;
    try {
      if (pid !== undefined && HAS_GROUPS) process.kill(-pid, 'SIGKILL');
    } catch {
      // It is empty.
    }
    this.#child.kill('SIGKILL');
  }

  /** It counts turns of the host's timer and not time, so that a host that was blocked or paused blames nobody. */
  #watchEventLoop(beat: number, busyTimeout: number): NodeJS.Timeout {
    let limit = Math.max(busyTimeout, LEAST_TIME_TO_LOAD);
    let silence = 0;
    this.channel.handle({
      alive() {
        [limit, silence] = [busyTimeout, 0];
      },
    });
    return setInterval(() => {
      // The child may have been idle for one beat before it got busy.
      if (silence++ * beat < limit + beat) return;
      this.kill({
        what: `kept its event loop busy for more than ${limit} ms, and was killed.`,
        fix: 'Look for an endless loop, or raise isolation.busyTimeout.',
      });
    }, beat);
  }

  #whenEnded(): Promise<Ending> {
    const child = this.#child;
    return new Promise((resolve) => {
      child.on('error', (error) => {
        if (child.pid !== undefined) return;
        this.#hasExited = true;
        resolve({ what: `got no process: ${error.message}.`, cause: describeError(error) });
      });
      child.once('exit', (code, signal) => {
        this.#hasExited = true;
        this.#killGroup();
        const finish = (): void => {
          clearTimeout(timer);
          for (const name of OUTPUTS) (child[name] as Socket).unref();
          resolve(this.#ending ?? endingOf(code, signal));
        };
        const timer = setTimeout(() => setImmediate(finish), LAST_READ);
        child.once('close', finish);
      });
    });
  }
}
