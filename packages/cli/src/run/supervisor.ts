import { type ChildProcess, fork } from 'node:child_process';
import { printable } from '#runtime';
import type { Terminal } from '../terminal.js';
import type { Application } from './options.js';

/** Longer than the 10 seconds for which a runtime waits on a component. */
const STOP_SECONDS = 15;

function askToStop(child: ChildProcess, signal: NodeJS.Signals): void {
  // A program may take SIGHUP to mean "reload".
  if (process.platform !== 'win32') child.kill(signal === 'SIGHUP' ? 'SIGTERM' : signal);
  // There, kill() runs no listener. The other signals come from the console, which has told the child too.
  else if (signal === 'SIGTERM' && child.connected) child.disconnect();
}

/** What the process runs, and who hears its messages. */
export interface Program {
  readonly url: URL;
  onMessage?(message: unknown): void;
  /** It has ended unasked. */
  onEnd?(): void;
}

const WATCHED: Program = { url: new URL('./watched-process.js', import.meta.url) };

/** Keeps one process of the application running, and never two at once. */
export class Supervisor {
  #running?: { readonly process: ChildProcess; readonly ended: Promise<void>; deadline?: NodeJS.Timeout };
  #next?: Application;

  /** `terminalWords` are the options that say how the process reports. */
  constructor(
    private readonly terminal: Terminal,
    private readonly terminalWords: readonly string[],
    private readonly program: Program = WATCHED,
  ) {
    process.on('exit', () => this.#running?.process.kill('SIGKILL'));
  }

  /** Whether there is a process that has not been asked to stop. */
  get isRunning(): boolean {
    return this.#running !== undefined && !this.#running.deadline;
  }

  send(message: object): void {
    // If it has ended already, that is reported when it is known.
    this.#running?.process.send(message, () => undefined);
  }

  restart(application: Application, reason?: string): void {
    this.#next = application;
    if (!this.#running) this.#start();
    else if (!this.#running.deadline) {
      this.terminal.report(reason ? `Restarting: ${printable(reason)}.` : 'Restarting.');
      this.#signal('SIGTERM');
    }
  }

  async stop(signal: NodeJS.Signals): Promise<void> {
    this.#next = undefined;
    this.#signal(signal);
    await this.#running?.ended;
  }

  #signal(signal: NodeJS.Signals): void {
    const running = this.#running;
    if (!running || running.deadline) return;
    askToStop(running.process, signal);
    running.deadline = setTimeout(() => {
      this.terminal.warn(`The application did not stop within ${STOP_SECONDS} seconds of ${signal}, and was killed.`);
      running.process.kill('SIGKILL');
    }, STOP_SECONDS * 1000);
  }

  #start(): void {
    const application = this.#next;
    this.#next = undefined;
    if (!application) return;
    // In our process group it would get each Ctrl-C twice, from the terminal and from us, which a program may not expect.
    const child = fork(this.program.url, this.terminalWords, {
      serialization: 'advanced',
      detached: process.platform !== 'win32',
    });
    child.on('error', (error) => this.terminal.error(error));
    child.on('message', (message) => this.isRunning && this.program.onMessage?.(message));
    const ended = new Promise<void>((resolve) => {
      child.once('exit', (code, signal) => {
        const deadline = this.#running?.deadline;
        clearTimeout(deadline);
        this.#running = undefined;
        this.#start();
        if (!deadline) {
          this.program.onEnd?.();
          const next = this.#running ? 'Starting again.' : 'Waiting for changes.';
          this.terminal.report(`Ended with ${signal ?? `code ${code}`}. ${next}`);
        }
        resolve();
      });
    });
    this.#running = { process: child, ended };
    this.send(application);
  }
}
