import { addTo, type Bag, itemsOf, removeFrom } from '../support/bag.js';
import { MortiseError } from '../support/errors.js';
import { readValues, sameJson, type Values } from './json.js';
import { mask, type Secrets, secretPathsOf, secretsIn } from './secrets.js';
import { type Reader, validate } from './validate.js';

/** The subject that stands for all the configurations of a factory. No pid ends with a tilde. */
export const familyOf = (factoryPid: string): string => `${factoryPid}~`;

/** A pid, and its family if it has one. */
function subjectsOf(pid: string): string[] {
  const tilde = pid.indexOf('~');
  return tilde < 0 ? [pid] : [pid, pid.slice(0, tilde + 1)];
}

/** Configurations by pid, as they were given, with those who read and watch them. */
export class ConfigurationStore {
  private readonly stored = new Map<string, Values>();
  private readonly families = new Map<string, Bag<string>>();
  private readonly readers = new Map<string, Bag<Reader>>();
  private readonly watchers = new Map<string, Bag<(pid: string) => void>>();
  private knownSecrets: string[] | undefined;
  readonly close: () => void;

  constructor(private readonly secrets: Secrets) {
    this.close = secrets.addSource(() => {
      this.knownSecrets ??= this.pids().flatMap((pid) => this.secretsOf(pid));
      return this.knownSecrets;
    });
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

  /** Throws, and changes nothing, if a reader refuses the values. Returns whether they are new. */
  update(pid: string, given: unknown): boolean {
    const values = readValues(pid, given);
    for (const reader of this.readersOf(pid)) {
      const { problems } = validate(values, reader);
      if (!problems) continue;
      throw new MortiseError('invalid-configuration', {
        what: `Configuration "${pid}" was refused by ${reader.name}:${this.describe(pid, values, problems)}`,
        fix: `Correct the values and update again. ${this.stored.has(pid) ? 'The earlier ones stay in force.' : 'Nothing was stored.'}`,
      });
    }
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
    addTo(this.readers, subject, reader);
    const hasSecrets = secretPathsOf(reader).length > 0;
    const pids = (): string[] =>
      hasSecrets ? [subject, ...this.members(subject)].filter((pid) => this.stored.has(pid)) : [];
    if (hasSecrets) this.knownSecrets = undefined;
    // Others may have published what this reader knows to be secret.
    for (const pid of pids()) this.tellWatchers(pid);
    return () => {
      for (const pid of pids()) this.secrets.remember(this.secretsOf(pid));
      removeFrom(this.readers, subject, reader);
    };
  }

  /** Returns a function that stops watching. */
  watch(subject: string, watcher: (pid: string) => void): () => void {
    addTo(this.watchers, subject, watcher);
    return () => removeFrom(this.watchers, subject, watcher);
  }

  /** Stored configurations that nothing reads, as when a pid is misspelt. */
  unread(): string[] {
    return this.pids().filter((pid) => !subjectsOf(pid).some((subject) => this.readers.has(subject)));
  }

  /** A key is secret for all readers if it is for one. */
  secretPaths(pid: string): string[] {
    return [...new Set(this.readersOf(pid).flatMap(secretPathsOf))];
  }

  /** Follows a colon. Some validators quote the value that they refuse. */
  describe(pid: string, values: Values, problems: readonly string[]): string {
    const text = problems.length === 1 ? ` ${problems[0]}.` : problems.map((problem) => `\n  - ${problem}`).join('');
    return mask(text, secretsIn(values, this.secretPaths(pid)));
  }

  private readersOf(pid: string): Reader[] {
    return subjectsOf(pid).flatMap((subject) => [...itemsOf(this.readers.get(subject))]);
  }

  private secretsOf(pid: string): string[] {
    return secretsIn(this.stored.get(pid), this.secretPaths(pid));
  }

  private change(pid: string, values: Values | undefined): void {
    if (this.stored.has(pid)) this.secrets.remember(this.secretsOf(pid));
    this.knownSecrets = undefined;
    if (values) this.stored.set(pid, values);
    else this.stored.delete(pid);
    const family = subjectsOf(pid)[1];
    if (family) (values ? addTo : removeFrom)(this.families, family, pid);
    this.tellWatchers(pid);
  }

  private tellWatchers(pid: string): void {
    for (const subject of subjectsOf(pid)) for (const watcher of [...itemsOf(this.watchers.get(subject))]) watcher(pid);
  }
}
