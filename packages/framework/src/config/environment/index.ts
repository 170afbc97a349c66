// Lays variables and mounted secrets over the configurations, as the components that read them are added.
import type { Logger, Runtime } from 'mortise/runtime';
import type { FolderWatcher } from '#folder/watcher';
import {
  addRefusals,
  afterDeclaring,
  announceRefusals,
  followSchemas,
  isGiven,
  type Override,
  printable,
  problemsUnder,
  type SchemaNode,
  type StoreRefusal,
  setOverrides,
} from '#runtime';
import { fileError } from '../text-file.js';
import { lettersOf, targetsOf } from './names.js';
import { type EnvironmentSettings, pathIn } from './options.js';
import { type Match, overridesFrom } from './overrides.js';
import { blanksInSecrets, strayTenants, unreadAmong } from './slips.js';
import { readVariables, secretsIn, type Variable, type Variables } from './variables.js';
import { watchSecrets } from './watch.js';

/** A component that is replaced again and again must not pile up schemas. */
const MOST_SCHEMAS = 16;

const groupOf = (subject: string): string => lettersOf(subject.split('~')[0] as string);

export class Environment {
  /** Called when new secrets are in force. */
  onChange?: () => void;
  /** By the letters of a pid, as are the next two. A schema is kept when its component goes, as its values are. */
  readonly #schemas = new Map<string, Map<string, (SchemaNode | undefined)[]>>();
  #variables = new Map<string, Variable[]>();
  readonly #matches = new Map<string, Map<string, Match[]>>();
  /** By pid, as are the refusals. */
  readonly #inForce = new Map<string, readonly Override[]>();
  readonly #refusals = new Map<string, Error>();
  readonly #substituted = new Set<string>();
  #said = new Set<string>();
  readonly #directory?: string;
  #watcher?: FolderWatcher;
  readonly #unfollow: () => void;
  readonly #removeRefusals: () => void;

  private constructor(
    private readonly runtime: Runtime,
    private readonly settings: EnvironmentSettings,
    private readonly logger: Logger,
    private readonly given: Variables,
  ) {
    this.#directory = settings.secretsDirectory && pathIn(settings, settings.secretsDirectory);
    this.#gather();
    this.#removeRefusals = addRefusals(runtime, () => this.refused);
    this.#unfollow = followSchemas(runtime, (subject, root) => this.#learn(subject, root));
    this.#watch();
  }

  static async open(runtime: Runtime, settings: EnvironmentSettings, logger: Logger): Promise<Environment> {
    const variables = await readVariables(settings);
    for (const warning of variables.warnings) logger.warn(warning);
    return new Environment(runtime, settings, logger, variables);
  }

  /** The process's and those of the `.env` file, for `${env:NAME}`. One that a file names so is no slip. */
  get variables(): Variables['all'] {
    return new Proxy(this.given.all, {
      get: (all, name: string) => {
        this.#substituted.add(name);
        return all[name];
      },
    });
  }

  /** The pids whose components cannot have what the environment gives them. Each cause has been logged. */
  get refused(): StoreRefusal[] {
    return Array.from(this.#refusals, ([pid, { message }]) => ({ pid, message }));
  }

  /** Warns, once, of each variable and secret that no component has read so far, and of other slips. */
  reportUnread(): void {
    const variables = this.#allVariables.filter(({ name }) => !this.#substituted.has(name));
    const schemas = new Map([...this.#schemas.values()].flatMap((each) => [...each]));
    const accepted = new Map([...this.#inForce].filter(([pid]) => !this.#refusals.has(pid)));
    const warnings = [
      ...unreadAmong(variables, this.#allMatches, schemas, this.given.prefix),
      ...strayTenants(this.runtime, accepted),
      ...blanksInSecrets(accepted),
    ];
    for (const warning of warnings) if (!this.#said.has(warning)) this.logger.warn(warning);
    this.#said = new Set(warnings);
  }

  async close(): Promise<void> {
    this.#unfollow();
    this.#removeRefusals();
    await this.#watcher?.close();
  }

  get #allVariables(): Variable[] {
    return [...this.#variables.values()].flat();
  }

  get #allMatches(): Match[] {
    return [...this.#matches.values()].flatMap((byPid) => [...byPid.values()].flat());
  }

  #gather(): void {
    const { prefix, prefixed } = this.given;
    const groups = new Map<string, Variable[]>();
    for (const variable of [...prefixed, ...(this.#directory ? secretsIn(this.#directory, prefix) : [])]) {
      const group = lettersOf(variable.parts[0] as string);
      if (!groups.get(group)?.push(variable)) groups.set(group, [variable]);
    }
    this.#variables = groups;
  }

  #learn(subject: string, root: SchemaNode | undefined): void {
    const group = groupOf(subject);
    const schemas = this.#schemas.get(group) ?? new Map<string, (SchemaNode | undefined)[]>();
    const roots = schemas.get(subject) ?? [];
    if (roots.includes(root)) return;
    this.#schemas.set(group, schemas.set(subject, [root, ...roots].slice(0, MOST_SCHEMAS)));
    for (const [pid, overrides] of this.#resolve(group)) {
      this.#put(pid, overrides);
      afterDeclaring(this.runtime, () =>
        this.#judge(pid, this.#inForce.get(pid) ?? [], 'Correct it, and start again.'),
      );
    }
    this.#watch();
  }

  /** The overrides that the pids of a group should have now. */
  #resolve(group: string): [string, Override[]][] {
    const schemas = this.#schemas.get(group) ?? new Map();
    const byPid = new Map(Array.from(this.#matches.get(group)?.keys() ?? [], (pid): [string, Match[]] => [pid, []]));
    for (const variable of this.#variables.get(group) ?? []) {
      for (const target of targetsOf(variable.parts, schemas, !variable.isFile)) {
        const file = variable.isFile
          ? variable.text
          : target.namesFile
            ? pathIn(this.settings, variable.text)
            : undefined;
        byPid.set(target.pid, [...(byPid.get(target.pid) ?? []), { variable, target, file }]);
      }
    }
    this.#matches.set(group, byPid);
    return Array.from(byPid, ([pid, matches]) => [pid, overridesFrom(matches)]);
  }

  #put(pid: string, overrides: readonly Override[]): void {
    if (overrides.length > 0) this.#inForce.set(pid, overrides);
    else this.#inForce.delete(pid);
    setOverrides(this.runtime, pid, overrides);
  }

  /** Logs what is wrong with the overrides, and returns whether anything is. With `isAll`, a key that is missing counts. */
  #judge(pid: string, overrides: readonly Override[], fix: string, isAll = false): boolean {
    const isBlamed = (message: string): boolean =>
      overrides.some(({ location }) => message.endsWith(`(from ${location})`));
    const unknown = overrides.flatMap(({ path, problem }) => (problem ? { path, message: problem } : []));
    const problems =
      unknown.length > 0
        ? unknown
        : problemsUnder(this.runtime, pid, overrides).filter(({ message }) => isAll || isBlamed(message));
    const lines = problems.map(
      ({ path, message }) => `Configuration "${printable(pid)}" is invalid: "${printable(path.join('.'))}" ${message}.`,
    );
    const error = lines.length > 0 ? fileError([...new Set(lines)].join('\n'), fix) : undefined;
    const isNews = error?.message !== this.#refusals.get(pid)?.message;
    if (error && isNews) this.logger.error(error);
    if (error) this.#refusals.set(pid, error);
    else this.#refusals.delete(pid);
    if (isNews) announceRefusals(this.runtime);
    return error !== undefined;
  }

  #secretFiles(): Set<string> {
    const mounted = this.#directory ? secretsIn(this.#directory, this.given.prefix) : [];
    // What is left when a volume is unmounted.
    if (mounted.length === 0 && this.#allVariables.some(({ isFile }) => isFile))
      throw new Error(`The secrets folder ${this.#directory} is empty.`);
    return new Set([...mounted.map(({ text }) => text), ...this.#allMatches.flatMap(({ file }) => file ?? [])]);
  }

  #watch(): void {
    if (this.#watcher || (!this.#directory && !this.#allMatches.some(({ file }) => file))) return;
    this.#watcher = watchSecrets(
      () => this.#secretFiles(),
      () => this.#rotate(),
      this.logger,
    );
  }

  #rotate(): void {
    if (this.runtime.state !== 'running') return;
    this.#gather();
    for (const [pid, overrides] of [...this.#schemas.keys()].flatMap((group) => this.#resolve(group))) {
      const before = this.#inForce.get(pid) ?? [];
      const isGood = before.every(({ problem }) => !problem) && problemsUnder(this.runtime, pid, before).length === 0;
      // With its last secret gone, a configuration that has no other values is deleted.
      const isDeleted = overrides.length === 0 && !isGiven(this.runtime, pid);
      const keeps = isGood && !isDeleted && this.runtime.config.get(pid) !== undefined;
      const fix = keeps ? 'Correct the file. The earlier values stay in force.' : 'Correct it, and start again.';
      if (isDeleted || !this.#judge(pid, overrides, fix, keeps) || !keeps) this.#put(pid, overrides);
    }
    this.onChange?.();
  }
}
