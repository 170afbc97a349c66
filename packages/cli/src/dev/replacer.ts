import { type Addable, component, type MortiseError, type Snapshot } from 'mortise/runtime';
import { lostGuards } from '#compiler/bundlers/hot/page/lost-guards';
import { type Added, loadComponents, warnUnlessReady } from '../run/components.js';
import type { ConfigFile } from '../run/config-file.js';
import type { Application } from '../run/options.js';
import type { Parent } from '../run/supervised.js';
import type { Terminal } from '../terminal.js';
import { changedOrder, differenceOf, nameOf } from './definitions.js';
import { holdersOf } from './holders.js';
import { type Loader, NeedsRestart } from './loader.js';
import type { Answer, Code, Save } from './messages.js';
import { confusedNamesakes } from './namesakes.js';
import { shown } from './shown.js';
import { lineOf, restartsDuring, type Summary } from './summary.js';
import { applyValues, changedPids } from './values.js';

type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };

function codeAfter(before: Code, { code }: Save): Code {
  if (!code) return before;
  const modules = new Map(before.modules);
  for (const [path, module] of code.modules) {
    if (module) modules.set(path, module);
    else modules.delete(path);
  }
  return { ...code, modules };
}

/** An instance that was active, and is now stuck. */
function lostSince(before: Snapshot, now: Snapshot): string | undefined {
  const active = new Set(before.instances.filter(({ state }) => state === 'active').map(({ name }) => name));
  return now.instances.find(({ name, state }) => active.has(name) && (state === 'failed' || state === 'waiting'))?.name;
}

/** Brings the running components up to the latest save. What was refused is tried again with the next. */
export class Replacer {
  /** Each component that the running code exports, and what the runtime was given for it. */
  #given: ReadonlyMap<Addable, Addable>;
  #code: Code;
  #configFile?: ConfigFile;
  /** The last one that was offered to the runtime. If that is not in force, a schema has refused it. */
  #offered?: ConfigFile;
  /** Those that came while it was busy are taken as one. */
  readonly #saves: Save[] = [];
  #isBusy = false;

  /** `application` is kept up to date with what is running. */
  constructor(
    private readonly application: Mutable<Application>,
    private readonly added: Added,
    private readonly loader: Loader,
    private readonly terminal: Terminal,
  ) {
    this.#given = new Map(added.components.map((each) => [each, each]));
    this.#code = application.compilation;
    this.#configFile = application.configFile;
  }

  async serve(parent: Parent): Promise<void> {
    parent.send({ id: 0 } satisfies Answer);
    for await (const [save] of parent.messages) {
      this.#saves.push(save as Save);
      if (!this.#isBusy) void this.#work(parent);
    }
  }

  get #isRunning(): boolean {
    return this.added.runtime.state === 'running';
  }

  async #work(parent: Parent): Promise<void> {
    this.#isBusy = true;
    while (this.#saves.length > 0 && this.#isRunning) {
      const saves = this.#saves.splice(0);
      const restart = await this.#take(saves);
      if (!this.#isRunning) return;
      parent.send({ id: saves.at(-1)?.id ?? 0, restart } satisfies Answer);
      if (restart) return;
    }
    this.#isBusy = false;
  }

  /** Gives the reason, if the process must restart. */
  async #take(saves: readonly Save[]): Promise<string | undefined> {
    const { terminal, added } = this;
    this.#code = saves.reduce(codeAfter, this.#code);
    this.#configFile = saves.findLast(({ configFile }) => configFile)?.configFile ?? this.#configFile;
    const latest = saves.findLast(
      ({ code, configFile, isRepeated }) => code ?? configFile ?? (isRepeated && this.loader.isNew(this.#code)),
    );
    const pids = changedPids(this.application.configFile, this.#configFile);
    const logged = new Set<unknown>();
    const unsubscribe = added.runtime.subscribe((event) => event.kind === 'error' && logged.add(event.error.cause));
    // A new process would refuse the values too, and end. So the code goes first, and may have the schema that they need.
    let isCodeDue = pids.length === 0 || (this.#configFile === this.#offered && this.loader.isNew(this.#code));
    try {
      this.loader.checkOtherFiles();
      if (!latest) return undefined;
      const tell = (summary: Summary): unknown =>
        this.#isRunning && terminal.report(lineOf(summary, Date.now() - latest.time));
      if (isCodeDue) tell(await this.#replace(pids.length > 0));
      isCodeDue = false;
      if (pids.length > 0 && this.#isRunning) tell(await this.#configure(pids));
      if (!this.#isRunning) return undefined;
    } catch (error) {
      if (!this.#isRunning) return undefined;
      if (error instanceof NeedsRestart) return error.message;
      // The runtime has logged a start that threw.
      const cause = (error as Error | undefined)?.cause;
      if (cause === undefined || !logged.has(cause)) terminal.error(error);
      terminal.report(isCodeDue ? 'The old code keeps running.' : 'The last good values stay in force.');
    } finally {
      unsubscribe();
    }
    warnUnlessReady(added.runtime, terminal);
    return undefined;
  }

  async #configure(pids: readonly string[]): Promise<Summary> {
    const { configPath = '', configDirectory, cluster } = this.application;
    // Neither can go first: the old schemas may refuse the new values, and the new ones the old.
    if (this.loader.isNew(this.#code)) throw this.#bothChanged();
    if (cluster || configDirectory) {
      const option = cluster ? '--cluster' : '--config-dir';
      throw new NeedsRestart(`${shown(configPath)} has changed, and with ${option} is only read at the start`);
    }
    const { runtime } = this.added;
    const configFile = this.#configFile ?? [];
    this.#offered = configFile;
    const snapshot = runtime.inspect();
    const restarted = await restartsDuring(runtime, () => applyValues(runtime, configFile, pids));
    this.application.configFile = configFile;
    return { configured: pids, restarted, snapshot };
  }

  #bothChanged(): NeedsRestart {
    return new NeedsRestart(`both ${shown(this.application.configPath ?? '')} and the code have changed`);
  }

  /** With `hasOtherValues`, the --config file is not what is in force. */
  #replace(hasOtherValues: boolean): Promise<Summary> {
    const { loader, application } = this;
    const { runtime, handle, files } = this.added;
    const [code, before] = [this.#code, [...this.#given.keys()]];
    return loader.advance(code, async () => {
      const components = await loadComponents(code, loader.load);
      const obstacle =
        confusedNamesakes({ components: before, code: application.compilation }, { components, code }) ??
        changedOrder(before, components);
      if (obstacle) throw new NeedsRestart(obstacle);
      const difference = differenceOf(before, components);
      const snapshot = runtime.inspect();
      const holders = holdersOf(difference, snapshot, code);
      const given = new Map(
        components.map((each): [Addable, Addable] => {
          // The runtime leaves the same class alone, but not a new builder of it.
          const by = holders.get(nameOf(each) ?? '')?.by;
          const keeps = typeof each === 'function' && (by === 'start' || by === 'callback');
          return [each, keeps ? component.from(each) : (this.#given.get(each) ?? each)];
        }),
      );
      const restarted = await restartsDuring(runtime, () => handle.replace(...given.values())).catch(
        (error: unknown) => {
          if (hasOtherValues && (error as MortiseError).code === 'not-ready') throw this.#bothChanged();
          const lost = lostSince(snapshot, runtime.inspect());
          throw lost ? new NeedsRestart(`the edit was refused, and the old ${lost} did not start again`) : error;
        },
      );
      this.#given = given;
      for (const warning of lostGuards(runtime.guards.among(before), runtime.guards.among(components)))
        this.terminal.warn(warning);
      application.compilation = { ...application.compilation, ...code };
      files?.review();
      return { ...difference, holders, restarted, snapshot };
    });
  }
}
