import type { ConfigurationProblem } from '../model/context.js';
import { addTo, type Bag, firstOf, isIn, itemsOf, NONE, removeFrom, sizeOf } from '../support/bag.js';
import { MortiseError } from '../support/errors.js';
import { printable } from '../support/text.js';
import { AbsentReaders } from './absent-readers.js';
import { type Problem, readValues, sameJson, type Values } from './json.js';
import { TextMasker } from './masking.js';
import type { Overlay } from './overrides.js';
import { secretPathsIn, secretPathsOf, secretsIn, withMistyped } from './secret-keys.js';
import type { Secrets } from './secrets.js';
import { shapeOf } from './shape.js';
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

/** Configurations by pid, as they were given and overridden, with those who read and watch them. */
export class ConfigurationTable {
  /** Called before a reader is declared. What it returns is called when that is undone. */
  onDeclare: ((subject: string, reader: Reader) => () => void) | undefined;
  /** Called when a reader has been declared, before it sees any values. */
  readonly readerListeners = new Set<(subject: string, reader: Reader) => void>();
  /** By pid, values that came through `update`, though they are a file's. */
  readonly attributed = new Map<string, { readonly values: Values; place(): string }>();
  readonly absent = new AbsentReaders((subject) => this.isConfigured(subject));
  /** By pid, what is secret whatever the readers say. An override stays so after the reader that said it has gone. */
  private readonly marked = new Map<string, readonly string[]>();
  /** With the overrides laid over them. */
  private readonly stored = new Map<string, Values>();
  private readonly overlays = new Map<string, Overlay>();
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

  /** The values without the overrides. */
  given(pid: string): Values | undefined {
    const overlay = this.overlays.get(pid);
    return overlay ? overlay.given : this.stored.get(pid);
  }

  overlayOf(pid: string): Overlay | undefined {
    return this.overlays.get(pid);
  }

  pids(): string[] {
    return [...this.stored.keys()];
  }

  /** Has the pid values, or the family a member? */
  isConfigured(subject: string): boolean {
    return this.stored.has(subject) || this.families.has(subject);
  }

  members(family: string): Iterable<string> {
    return itemsOf(this.families.get(family));
  }

  /** Some validators quote the value that they refuse, so the messages are masked. */
  problemsWith(pid: string, given: Values, overlay: Overlay | undefined): ConfigurationProblem[] {
    const values = overlay?.layOver(given).values ?? given;
    return this.readersOf(pid).flatMap((reader) =>
      this.masked(pid, values, validate(values, reader).problems ?? [], overlay, given).map((problem) => ({
        component: reader.name,
        ...problem,
      })),
    );
  }

  /** Returns a copy of the values, or throws if a reader refuses them. `isKept`: a store has them already. */
  accept(pid: string, given: unknown, isKept?: boolean): Values {
    const values = readValues(pid, given);
    const problems = this.problemsWith(pid, values, this.overlays.get(pid));
    const component = problems[0]?.component;
    if (component === undefined) return values;
    throw new MortiseError('invalid-configuration', {
      what: `Configuration "${printable(pid)}" was refused by ${component}:${describeProblems(problems.filter((problem) => problem.component === component))}`,
      fix: `Correct the values and update again. ${this.stored.has(pid) ? 'The earlier ones stay in force.' : isKept ? 'These are not in force.' : 'Nothing was stored.'}`,
    });
  }

  /** Whoever changes one key writes back all that `get` gave, and what came from overrides must not be kept. */
  withoutOverrides(pid: string, written: object): object {
    return this.overlays.get(pid)?.takeOutOf(readValues(pid, written)) ?? written;
  }

  /** Returns whether the values in force are new, as do the next two. */
  update(pid: string, given: unknown, isKept?: boolean): boolean {
    return this.give(pid, this.accept(pid, given, isKept));
  }

  delete(pid: string): boolean {
    return this.give(pid, undefined);
  }

  override(pid: string, overlay: Overlay | undefined): boolean {
    const given = this.given(pid);
    const problemsOf = (each: Overlay | undefined): string[] => each?.problems.map(({ message }) => message) ?? [];
    const hasNewProblems = !sameJson(problemsOf(overlay), problemsOf(this.overlays.get(pid)));
    if (overlay) this.overlays.set(pid, overlay);
    else this.overlays.delete(pid);
    const hasNewSecrets = this.markSecrets(pid, [...(overlay?.secretPaths ?? NONE), ...this.secretPaths(pid)]);
    if (this.give(pid, given)) return true;
    if (hasNewProblems || hasNewSecrets) this.tellWatchers(pid);
    return hasNewSecrets;
  }

  markedSecrets(pid: string): readonly string[] {
    return this.marked.get(pid) ?? NONE;
  }

  /** It counts for what is published from the next change on. Returns whether they are others than before. */
  markSecrets(pid: string, given: readonly string[]): boolean {
    const paths = [...new Set(given)].sort();
    if (sameJson(paths, this.markedSecrets(pid))) return false;
    this.marked.set(pid, paths);
    this.holdSecrets(pid, this.stored.get(pid), paths);
    return true;
  }

  /** From now on, the reader has a say in updates of the subject. Returns a function that undoes this. */
  declare(subject: string, reader: Reader): () => void {
    const onUndo = this.onDeclare?.(subject, reader);
    addTo(this.readers, subject, reader);
    for (const listener of this.readerListeners) listener(subject, reader);
    const paths = secretPathsOf(reader);
    const pids = paths.length > 0 ? [subject, ...this.members(subject)].filter((pid) => this.stored.has(pid)) : [];
    for (const pid of pids)
      this.holdSecrets(pid, this.stored.get(pid), secretPathsIn(this.stored.get(pid), reader, this.readersOf(pid)));
    // Others may have published what this reader knows to be secret.
    for (const pid of pids) this.tellWatchers(pid);
    return () => {
      removeFrom(this.readers, subject, reader);
      if (paths.length > 0)
        this.absent.add(subject, { name: reader.name, paths, root: reader.schema && shapeOf(reader.schema).root });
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

  /** A key is secret for all readers if it is for one, even for one that has gone. */
  secretPaths(pid: string, values = this.stored.get(pid)): string[] {
    const declared = this.readersOf(pid).flatMap((reader, _, all) => secretPathsIn(values, reader, all));
    return [...new Set([...declared, ...this.rememberedSecrets(pid, values, declared), ...this.markedSecrets(pid)])];
  }

  /** The problems without secrets, each with the override that is to blame, if one is. */
  masked(
    pid: string,
    values: Values,
    problems: readonly Problem[],
    overlay: Overlay | undefined,
    given = this.given(pid),
  ): Problem[] {
    if (problems.length === 0) return [];
    const masker = new TextMasker(secretsIn(values, [...this.secretPaths(pid), ...(overlay?.secretPaths ?? NONE)]));
    const placed = overlay?.layOver(given).placed ?? NONE;
    return problems.map(({ path, message }) => {
      const from = placed.findLast((each) => each.path.every((step, i) => step === path[i]));
      return { path, message: masker.mask(message) + (from ? ` (from ${from.location})` : '') };
    });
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

  /** If a reader is back without its tag, the key is secret only until the values change, which releases them. */
  private rememberedSecrets(pid: string, values: Values | undefined, declared: readonly string[]): string[] {
    const isHeld = (path: string): boolean => {
      const texts = secretsIn(values, [path]);
      return texts.length > 0 && texts.every((text) => isIn(this.heldSecrets.get(pid), text));
    };
    return subjectsOf(pid)
      .flatMap((subject) => this.absent.of(subject))
      .flatMap(({ name, paths, root }) => {
        if (paths.every((path) => declared.includes(path))) return [];
        const readers = this.readersOf(pid);
        const all = withMistyped(values, paths, root, readers);
        return readers.some((reader) => reader.name === name) ? all.filter(isHeld) : all;
      });
  }

  private releaseSecrets(pid: string): void {
    for (const secret of itemsOf(this.heldSecrets.get(pid))) this.secrets.release(secret);
    this.heldSecrets.delete(pid);
  }

  private give(pid: string, given: Values | undefined): boolean {
    const overlay = this.overlays.get(pid);
    if (overlay) overlay.given = given;
    const values = overlay?.layOver(given).values ?? given;
    if (sameJson(values, this.stored.get(pid))) return false;
    this.change(pid, values);
    return true;
  }

  private change(pid: string, values: Values | undefined): void {
    const previous = this.stored.get(pid);
    this.releaseSecrets(pid);
    this.holdSecrets(pid, values, this.secretPaths(pid, values));
    if (values) this.stored.set(pid, values);
    else this.stored.delete(pid);
    (values ? addTo : removeFrom)(this.families, subjectsOf(pid)[1] ?? '', pid);
    if (!values) for (const subject of subjectsOf(pid)) this.absent.review(subject);
    this.tellWatchers(pid, previous);
  }

  private tellWatchers(pid: string, previous?: Values): void {
    for (const subject of subjectsOf(pid))
      for (const watcher of [...itemsOf(this.watchers.get(subject))]) watcher(pid, previous);
  }
}
