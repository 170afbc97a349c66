// Decides which values of the folder's files are good, and says what is wrong with the others.

import { basename, join } from 'node:path';
import type { Configurations, Logger } from 'mortise/runtime';
import { partsOf, printable } from '#runtime';
import type { FileReading } from './configuration-file.js';
import { FileNames } from './file-names.js';
import type { Values } from './parsed-file.js';
import { fileError, UnreadableFile } from './text-file.js';

export type Reading = FileReading | Error;

export interface Accepted {
  readonly path: string;
  readonly values: Values;
  readonly reading: FileReading;
}

const MOST_PROBLEMS = 10;
const KEPT = ' The earlier values stay in force.';

const isEmpty = (values: Values): boolean => Object.keys(values).length === 0;

export class ConfigurationFiles {
  readonly #readings = new Map<string, Reading>();
  readonly #names = new FileNames();
  /** What was last said of each file, so that it is said once. */
  readonly #reported = new Map<string, string>();
  /** What an earlier launch had in force. */
  readonly #copies = new WeakSet<Reading>();
  #accepted = new Map<string, Accepted>();
  #readers = '';

  constructor(
    private readonly directory: string,
    private readonly config: Configurations,
    private readonly logger: Logger,
  ) {}

  /** The last good values. */
  get(pid: string): Accepted | undefined {
    return this.#accepted.get(pid);
  }

  /** The pids whose good values come from one of these files, each with its path. */
  heldBy(names: readonly string[]): [pid: string, path: string][] {
    return names.flatMap((name): [string, string][] => {
      const [pid, path] = [this.#names.pidOf(name), join(this.directory, name)];
      return this.#accepted.get(pid)?.path === path ? [[pid, path]] : [];
    });
  }

  /** What is wrong with each file that is refused, as it was logged. */
  problems(): { pid: string; message: string }[] {
    const current = [...this.#reported].filter(([name, message]) => message && this.#readings.has(name));
    return current.map(([name, message]) => ({ pid: this.#names.pidOf(name), message }));
  }

  get hasValues(): boolean {
    return this.#accepted.size > 0;
  }

  /** There is no file, good or bad. */
  get isEmpty(): boolean {
    return this.#readings.size === 0;
  }

  /** The text from which each file's last good values were read. */
  texts(): Record<string, string> {
    // A file that has been renamed, and is bad, has the values of one in another syntax.
    return Object.fromEntries(
      Array.from(this.#accepted.values(), ({ reading }) => [basename(reading.path), reading.text]),
    );
  }

  /** Takes the files of an earlier launch as the last good ones, and returns their pids. */
  restore(copies: ReadonlyMap<string, FileReading>): string[] {
    this.#learnReaders();
    for (const [name, reading] of copies) {
      this.#copies.add(reading);
      this.#readings.set(name, reading);
      this.#accepted.set(this.#names.pidOf(name), { path: reading.path, values: reading.values, reading });
    }
    return [...this.#accepted.keys()];
  }

  /** Returns the pids whose good values have changed. */
  change(readings: ReadonlyMap<string, Reading | undefined>): string[] {
    for (const [name, reading] of readings) {
      // Such a file is tried again and again.
      if (!(reading instanceof UnreadableFile)) this.#reported.delete(name);
      if (reading) this.#readings.set(name, reading);
      else this.#readings.delete(name);
      if (reading && !(reading instanceof Error)) for (const warning of reading.warnings) this.logger.warn(warning);
    }
    return this.#decide(this.#learnReaders());
  }

  /** The same after components have come or gone, whose schemas and factory pids bear on the files. */
  review(): string[] {
    return this.#readings.size > 0 && this.#learnReaders() ? this.#decide(true) : [];
  }

  /** The same after something else has changed that a file's values are checked with. */
  retry(): string[] {
    return this.#decide(true);
  }

  #learnReaders(): boolean {
    const descriptions = this.config.describe();
    const before = this.#readers;
    this.#readers = JSON.stringify(descriptions);
    this.#names.learn(descriptions);
    return this.#readers !== before;
  }

  #decide(haveReadersChanged: boolean): string[] {
    const before = this.#accepted;
    const goodByPath = new Map(Array.from(before.values(), (good) => [good.path, good]));
    const accepted = new Map<string, Accepted>();
    // Of two files for one pid, the one that is in force stays so.
    const files = [...this.#readings.keys()].sort().map((name) => {
      const path = join(this.directory, name);
      return { name, path, rank: this.#isOfThisLaunch(goodByPath.get(path)) ? 0 : 1 };
    });
    for (const { name, path } of files.sort((a, b) => a.rank - b.rank)) {
      const pid = this.#names.pidOf(name);
      const reading = this.#readings.get(name) as Reading;
      const rival = accepted.get(pid);
      const earlier = goodByPath.get(path) ?? before.get(pid);
      if (!rival && !haveReadersChanged && earlier?.reading === reading) {
        accepted.set(pid, earlier);
        continue;
      }
      const problem = rival
        ? fileError(
            `${path} is passed over, because ${rival.path} also holds configuration "${printable(pid)}".`,
            'Delete one of them.',
          )
        : this.#problemWith(pid, path, reading, earlier);
      this.#report(name, problem, !rival && !!earlier && earlier.reading !== reading);
      const good = problem ? earlier?.reading : (reading as FileReading);
      if (good && !rival) accepted.set(pid, { path, values: good.values, reading: good });
    }
    this.#accepted = accepted;
    return [...new Set([...before.keys(), ...accepted.keys()])].filter(
      (pid) => before.get(pid)?.values !== accepted.get(pid)?.values,
    );
  }

  #isOfThisLaunch(good: Accepted | undefined): good is Accepted {
    return good !== undefined && !this.#copies.has(good.reading);
  }

  #problemWith(pid: string, path: string, reading: Reading, earlier: Accepted | undefined): Error | undefined {
    if (reading instanceof Error) return reading;
    const { values, lineOf } = reading;
    // Such a file may have been cut off after its opening comment.
    if (isEmpty(values) && this.#isOfThisLaunch(earlier) && !isEmpty(earlier.values) && !/\.json$/i.test(path))
      return fileError(
        `${path}:1: The file has no keys.`,
        'Write its values, or delete it to delete the configuration.',
      );
    try {
      const lines = this.config
        .validate(pid, values)
        .slice(0, MOST_PROBLEMS)
        .map(({ component, path: key, message }) => {
          const subject = key.length > 0 ? `"${key.join('.')}"${/^[a-z]/.test(message) ? '' : ':'} ` : '';
          return `${path}:${lineOf(key)}: Configuration "${printable(pid)}" was refused by ${component}: ${subject}${message}.`;
        });
      return lines.length > 0 ? fileError(lines.join('\n'), 'Correct the values.') : undefined;
    } catch (error) {
      return Object.assign(error as Error, { message: `${path}:1: ${(error as Error).message}` });
    }
  }

  #report(name: string, problem: Error | undefined, keepsEarlier: boolean): void {
    const said = this.#reported.get(name);
    this.#reported.set(name, problem?.message ?? '');
    if (!problem || problem.message === said) return;
    const { what, fix = 'Correct the file.' } = partsOf(problem);
    this.logger.error(fileError(what, keepsEarlier ? fix + KEPT : fix));
  }
}
