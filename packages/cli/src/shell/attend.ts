// The shell's part in `mortise launch`.
import type { Framework } from 'mortise/framework';
import type { Logger } from 'mortise/runtime';
import type { Shell } from '#framework/cli';
import { FrameworkShell, type ShellServer, settle } from '#framework/cli';
import type { Invocation } from '../command.js';
import { exitOnNextSignal } from '../signals.js';
import type { Terminal } from '../terminal.js';
import { EXIT } from '../user-error.js';
import { isInteractive, prompt, runInput } from './prompt.js';
import { afterGrace, reserveStandardOutput, sessionFor, type Write } from './streams.js';

export class LaunchShell {
  readonly #commands = new FrameworkShell();
  readonly #stopped = new AbortController();
  readonly #line: string | undefined;
  readonly #print: Write | undefined;
  #shell?: Shell;
  #server?: ShellServer;
  #markStarted?: () => void;

  constructor(
    private readonly invocation: Invocation,
    private readonly terminal: Terminal,
  ) {
    this.#line = invocation.values.get('run');
    this.#print = this.#line === undefined ? undefined : reserveStandardOutput();
  }

  record(logger: Logger): Logger {
    return this.#commands.record(logger);
  }

  /** Between `init` and `start`. A command that comes early waits for the start, so that it finds the bundles up. */
  async open(framework: Framework): Promise<void> {
    const shell = this.#commands.open(framework);
    const started = new Promise<void>((resolve) => {
      this.#markStarted = resolve;
    });
    this.#shell = {
      run: (line, session) => started.then(() => shell.run(line, session)),
      complete: (line, directory) => shell.complete(line, directory),
    };
    this.#server = await this.#commands.serve(framework, this.#shell, this.terminal);
    void framework.runtime.stopped.then(() => this.#stopped.abort());
  }

  /** Takes the user's commands until the framework has stopped, and gives the exit code. */
  async attend(framework: Framework): Promise<number> {
    const shell = this.#shell;
    if (framework.state === 'active') await settle(framework.runtime);
    this.#markStarted?.();
    const isRunning = shell && framework.state === 'active';
    const unrun = this.#line === undefined ? EXIT.success : EXIT.failure;
    const status = isRunning ? await this.#takeCommands(framework, shell) : unrun;
    await framework.waitForStop();
    await this.#server?.close();
    await this.#print?.('');
    return status;
  }

  async #takeCommands(framework: Framework, shell: Shell): Promise<number> {
    const { signal } = this.#stopped;
    if (this.#line !== undefined) {
      const status = await shell.run(this.#line, sessionFor(afterGrace(signal), this.#print));
      await framework.stop();
      return status;
    }
    if (this.invocation.flags.has('no-prompt')) return EXIT.success;
    if (isInteractive()) {
      // At the prompt Ctrl-C is a key and no signal, but it counts as the first.
      await prompt(shell, framework.storage, signal, exitOnNextSignal);
      await framework.stop();
    } else if (!process.stdin.isTTY) {
      // The end of the input is not the end of the framework: a service is started with none.
      void runInput(shell, signal, { keepGoing: true }).then(
        ({ exited }) => (exited ? framework.stop() : undefined),
        (error: Error) => this.terminal.warn(`Standard input cannot be read: ${error.message}`),
      );
    }
    return EXIT.success;
  }
}
