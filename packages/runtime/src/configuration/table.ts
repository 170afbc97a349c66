import type { ConfigurationProblem } from '../model/context.js';
import { addTo, type Bag, firstOf, itemsOf, removeFrom, sizeOf } from '../support/bag.js';
import { MortiseError } from '../support/errors.js';
import { printable } from '../support/text.js';
import { type Problem, readValues, sameJson, type Values } from './json.js';
import { TextMasker } from './masking.js';
import { secretPathsIn, secretPathsOf, secretsIn } from './secret-keys.js';
import type { Secrets } from './secrets.js';
import type { StrayKeys } from './stray-keys.js';
import { describeProblems, type Reader, validate } from './validate.js';

/** The subject that stands for all the configurations of a factory. No pid ends with a tilde. */
export const familyOf = (factoryPid: string): string => `${factoryPid}~`;

/** A pid, and its family if it has one. */
function subjectsOf(pid: string): string[] {
  const tilde = pid.indexOf('~');
  return tilde < 0 ? [pid] : [pid, pid.slice(0, tilde + 1)];
}

/** `previous` is given if the values have changed. */
type Watcher = (pid: string, previous?: Values) => void;

/** Configurations by pid, as they were given, with those who read and watch them. */
export class ConfigurationTable {
  /** Called before a reader is declared. What it returns is called when that is undone. */
  onDeclare: ((subject: string, reader: Reader) => () => void) | undefined;
  private readonly stored = new Map<string, Values>();
  /** Those of no factory are under ''. */
  private readonly families = new Map<string, Bag<string>>();
  private readonly readers = new Map<string, Bag<Reader>>();
  private readonly watchers = new Map<string, Bag<Watcher>>();
  /** By pid. A secret stays one until the values change, even if the reader that said so has gone. */
  private readonly heldSecrets = new Map<string, Bag<string>>();

  constructor(
    private readonly secrets: Secrets,
    readonly strays: StrayKeys,
  ) {}

  close(): void {
    for (const pid of this.heldSecrets.keys()) this.releaseSecrets(pid);
  }

  get(pid: string): Values | undefined {
    return this.stored.get(pid);
  }

  pids(): string[] {
    return [...this.stored.keys()];
  }

  members(family: string): Iterable<string> {
    return itemsOf(this.families.get(family));
  }

  /** Some validators quote the value that they refuse, so the messages are masked. */
  problemsWith(pid: string, values: Values): ConfigurationProblem[] {
    return this.readersOf(pid).flatMap((reader) =>
      this.masked(pid, values, validate(values, reader).problems ?? []).map((problem) => ({
        component: reader.name,
        ...problem,
      })),
    );
  }

  /** Returns a copy of the values, or throws if a reader refuses them. */
  accept(pid: string, given: unknown): Values {
    const values = readValues(pid, given);
    const problems = this.problemsWith(pid, values);
    const component = problems[0]?.component;
    if (component === undefined) return values;
    throw new MortiseError('invalid-configuration', {
      what: `Configuration "${printable(pid)}" was refused by ${component}:${describeProblems(problems.filter((problem) => problem.component === component))}`,
      fix: `Correct the values and update again. ${this.stored.has(pid) ? 'The earlier ones stay in force.' : 'Nothing was stored.'}`,
    });
  }

  /** Returns whether the values are new. */
  update(pid: string, given: unknown): boolean {
    const values = this.accept(pid, given);
    if (sameJson(values, this.stored.get(pid))) return false;
    this.change(pid, values);
    return true;
  }

  delete(pid: string): boolean {
    if (!this.stored.has(pid)) return false;
    this.change(pid, undefined);
    return true;
  }

  /** From now on, the reader has a say in updates of the subject. Returns a function that undoes this. */
  declare(subject: string, reader: Reader): () => void {
    const onUndo = this.onDeclare?.(subject, reader);
    addTo(this.readers, subject, reader);
    const paths = secretPathsOf(reader);
    const pids = paths.length > 0 ? [subject, ...this.members(subject)].filter((pid) => this.stored.has(pid)) : [];
    for (const pid of pids)
      this.holdSecrets(pid, this.stored.get(pid), secretPathsIn(this.stored.get(pid), reader, this.readersOf(pid)));
    // Others may have published what this reader knows to be secret.
    for (const pid of pids) this.tellWatchers(pid);
    return () => {
      removeFrom(this.readers, subject, reader);
      onUndo?.();
    };
  }

  /** Returns a function that stops watching. */
  watch(subject: string, watcher: Watcher): () => void {
    addTo(this.watchers, subject, watcher);
    return () => removeFrom(this.watchers, subject, watcher);
  }

  /** Stored configurations that nothing reads, as when a pid is misspelt. */
  unread(most: number): string[] {
    const families = [...this.families].filter(([family]) => !this.readers.has(family));
    return families.flatMap(([, pids]) => firstOf(itemsOf(pids), most, (pid) => !this.readers.has(pid))).slice(0, most);
  }

  /** A key is secret for all readers if it is for one. */
  secretPaths(pid: string, values = this.stored.get(pid)): string[] {
    return [...new Set(this.readersOf(pid).flatMap((reader, _, all) => secretPathsIn(values, reader, all)))];
  }

  masked(pid: string, values: Values, problems: readonly Problem[]): Problem[] {
    if (problems.length === 0) return [];
    const masker = new TextMasker(secretsIn(values, this.secretPaths(pid)));
    return problems.map(({ path, message }) => ({ path, message: masker.mask(message) }));
  }

  /** Has the secrets among the values masked, until the pid changes. */
  holdSecrets(pid: string, values: unknown, paths: readonly string[]): void {
    for (const secret of secretsIn(values, paths)) {
      const count = sizeOf(this.heldSecrets.get(pid));
      addTo(this.heldSecrets, pid, secret);
      if (sizeOf(this.heldSecrets.get(pid)) > count) this.secrets.hold(secret);
    }
  }

  /** With their subjects. */
  allReaders(): [string, Reader][] {
    return [...this.readers].flatMap(([subject, readers]) =>
      Array.from(itemsOf(readers), (reader): [string, Reader] => [subject, reader]),
    );
  }

  readersOf(pid: string): Reader[] {
    return subjectsOf(pid).flatMap((subject) => [...itemsOf(this.readers.get(subject))]);
  }

  private releaseSecrets(pid: string): void {
    for (const secret of itemsOf(this.heldSecrets.get(pid))) this.secrets.release(secret);
    this.heldSecrets.delete(pid);
  }

  private change(pid: string, values: Values | undefined): void {
    const previous = this.stored.get(pid);
    this.releaseSecrets(pid);
    this.holdSecrets(pid, values, this.secretPaths(pid, values));
    if (values) this.stored.set(pid, values);
    else this.stored.delete(pid);
    (values ? addTo : removeFrom)(this.families, subjectsOf(pid)[1] ?? '', pid);
    this.tellWatchers(pid, previous);
  }

  private tellWatchers(pid: string, previous?: Values): void {
    for (const subject of subjectsOf(pid))
      for (const watcher of [...itemsOf(this.watchers.get(subject))]) watcher(pid, previous);
  }
}
