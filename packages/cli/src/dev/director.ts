import { readFileSync, statSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import type { Diagnostic } from 'mortise/compiler';
import { checkPidIsRead } from '#compiler/check/pids';
import type { Compilation, CompileResult } from '#compiler/compile';
import { type ConfigFile, readConfigFile } from '../run/config-file.js';
import type { RunOptions } from '../run/options.js';
import { Supervisor } from '../run/supervisor.js';
import { failureReport, reportWarnings } from '../summaries.js';
import type { Terminal } from '../terminal.js';
import type { Answer, Save } from './messages.js';
import { shown } from './shown.js';

/** Longer than a runtime waits for a start that hangs, and then for its stop. */
const ANSWER_SECONDS = 30;
/** A process that has not got as far as adding its components has little to lose. */
const LOADING_SECONDS = 3;

interface State {
  readonly compilation: Compilation;
  readonly configFile?: ConfigFile;
  /** The text of each of the compilation's `settingsFiles`. */
  readonly settings: ReadonlyMap<string, string | undefined>;
}

function textOf(path: string): string | undefined {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return undefined;
  }
}

const isSavedSince = ({ modules }: Compilation, time: number): boolean =>
  [...modules.keys()].some((path) => (statSync(path, { throwIfNoEntry: false })?.ctimeMs ?? 0) > time);

function codeSince(before: Compilation, now: Compilation, needsPids: boolean): Save['code'] {
  const { root, modules, json, manifest } = now;
  const paths = [...before.modules.keys(), ...modules.keys()];
  const changed = paths.filter((path) => before.modules.get(path) !== modules.get(path));
  const pids = needsPids ? now.pids : undefined;
  return { root, json, manifest, pids, modules: new Map(changed.map((path) => [path, modules.get(path)])) };
}

function unreadPids(configFile: ConfigFile | undefined, compilation: Compilation): (Diagnostic & { place: string })[] {
  const pids = configFile?.length ? compilation.pids : undefined;
  return (configFile ?? []).flatMap((entry) => {
    const unread = checkPidIsRead(entry, pids);
    return unread ? { ...unread, place: entry.place } : [];
  });
}

/** Gives each save to the process of the application, or starts another. */
export class Director {
  readonly #supervisor: Supervisor;
  #compilation?: Compilation;
  #isNews = false;
  /** What the process has been given last. */
  #given?: State;
  #warned = new Set<string>();
  #lastId = 0;
  /** When the files had last been read, as `Date.now()`. */
  #lastLook = Infinity;
  #hasLoaded = false;
  #unanswered?: { id: number; readonly deadline: NodeJS.Timeout };
  #acting = Promise.resolve();

  constructor(
    private readonly options: RunOptions,
    private readonly terminal: Terminal,
    terminalWords: readonly string[],
  ) {
    this.#supervisor = new Supervisor(terminal, terminalWords, {
      url: new URL('./process.js', import.meta.url),
      onMessage: (answer) => this.#hear(answer as Answer),
      // The save that it did not get to may be the cure.
      onEnd: () => this.#unanswered && this.#restart(),
    });
  }

  take({ compilation, diagnostics }: CompileResult): void {
    this.#compilation = compilation;
    this.#isNews = true;
    if (!compilation) this.terminal.report(`${failureReport(diagnostics, this.terminal)} ${this.#meanwhile()}`);
  }

  /** `since` is when the change was noticed, as `performance.now()`. */
  act(since: number): void {
    const time = Date.now() - (performance.now() - since);
    const isRepeated = !this.#isNews && !!this.#compilation && isSavedSince(this.#compilation, this.#lastLook);
    // A file's time has a fraction, and this clock has none.
    this.#lastLook = Date.now() + 1;
    this.#acting = this.#acting.then(() => this.#act(time, isRepeated)).catch((error) => this.terminal.error(error));
  }

  async stop(signal: NodeJS.Signals): Promise<void> {
    await this.#acting;
    this.#stopWaiting();
    await this.#supervisor.stop(signal);
  }

  #meanwhile(): string {
    return this.#supervisor.isRunning ? 'The old code keeps running.' : 'Waiting for changes.';
  }

  async #act(time: number, isRepeated: boolean): Promise<void> {
    const [compilation, isNews] = [this.#compilation, this.#isNews];
    this.#isNews = false;
    if (!compilation) return;
    const configFile = isNews ? await this.#readConfig() : this.#given?.configFile;
    if (this.options.configPath && !configFile) return;
    const settings = new Map(compilation.settingsFiles?.map((path) => [path, textOf(path)]));
    const before = this.#given;
    this.#given = { compilation, configFile, settings };
    if (!before) return this.#restart();

    const setting = [...settings.keys(), ...before.settings.keys()].find(
      (path) => settings.get(path) !== before.settings.get(path),
    );
    const hasCode = compilation !== before.compilation;
    const hasValues = !isDeepStrictEqual(configFile, before.configFile);
    if (setting) this.#restart(`${shown(setting)} has changed`);
    else if (isRepeated && !this.#supervisor.isRunning) this.#restart();
    else if (compilation.entry) {
      if (hasCode) this.#restart(`${shown(compilation.entry)} is run as a program, and has its own runtime`);
    } else if (this.#supervisor.isRunning) {
      const needsPids = this.options.configDirectory !== undefined;
      const code = hasCode ? codeSince(before.compilation, compilation, needsPids) : undefined;
      this.#send({ id: ++this.#lastId, time, code, configFile: hasValues ? configFile : undefined, isRepeated });
      if (hasCode || hasValues) this.#warn(compilation, configFile);
    } else if (hasCode || hasValues) this.#restart();
  }

  async #readConfig(): Promise<ConfigFile | undefined> {
    try {
      return this.options.configPath ? await readConfigFile(this.options.configPath) : undefined;
    } catch (error) {
      this.terminal.error(error);
      this.terminal.report(this.#given ? 'The last good values stay in force.' : 'Waiting for changes.');
      return this.#given?.configFile;
    }
  }

  #send(save: Save): void {
    this.#supervisor.send(save);
    if (!save.code && !save.configFile) return;
    if (this.#unanswered) this.#unanswered.id = save.id;
    else this.#waitFor(save.id);
  }

  #waitFor(id: number): void {
    this.#stopWaiting();
    const [seconds, reason] = this.#hasLoaded
      ? [ANSWER_SECONDS, `the application has not taken the edit in ${ANSWER_SECONDS} seconds`]
      : [LOADING_SECONDS, 'the application is still loading'];
    this.#unanswered = { id, deadline: setTimeout(() => this.#restart(reason), seconds * 1000) };
  }

  #hear({ id, restart }: Answer): void {
    this.#hasLoaded = true;
    if (restart) this.#restart(restart);
    else if (this.#unanswered && id < this.#unanswered.id) this.#waitFor(this.#unanswered.id);
    else this.#stopWaiting();
  }

  #stopWaiting(): void {
    clearTimeout(this.#unanswered?.deadline);
    this.#unanswered = undefined;
  }

  #restart(reason?: string): void {
    this.#stopWaiting();
    this.#hasLoaded = false;
    if (!this.#given) return;
    // The copy works out what the compiler has left for later.
    const [compilation, configFile] = [{ ...this.#given.compilation }, this.#given.configFile];
    // The new process gives all warnings itself.
    this.#warned = new Set(
      [...compilation.warnings, ...unreadPids(configFile, compilation)].map(({ message }) => message),
    );
    this.#supervisor.restart({ ...this.options, compilation, configFile }, reason);
  }

  /** Gives the warnings that a start would, each once. */
  #warn(compilation: Compilation, configFile: ConfigFile | undefined): void {
    const isNew = ({ message }: { readonly message: string }): boolean => !this.#warned.has(message);
    const warnings = compilation.recentWarnings?.filter(isNew) ?? [];
    const unread = unreadPids(configFile, compilation).filter(isNew);
    reportWarnings(warnings, this.terminal);
    for (const { place, message, fix } of unread) this.terminal.warn(`${place}: ${message} ${fix}`);
    for (const { message } of [...warnings, ...unread]) this.#warned.add(message);
  }
}
