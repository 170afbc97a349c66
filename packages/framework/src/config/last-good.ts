// A copy of the configuration files that are in force, for a launch at which they cannot be read.
import { readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { type Logger, MortiseError } from 'mortise/runtime';
import { makeDirectoryDurably, removeFileDurably, writeFileAtomically } from '../storage/atomic.js';
import { parseRecord } from '../storage/records.js';
import { isObject } from '../values.js';

const FORMAT = 1;

/** The text of each file, by its name. */
export type Texts = Readonly<Record<string, string>>;

export class LastGoodFiles {
  readonly #path: string;
  #written?: string;
  /** A later release has written the copy, so it is left alone. */
  #isNewer = false;
  #writing: Promise<void> = Promise.resolve();
  #next?: () => Texts;

  constructor(
    storageDirectory: string,
    private readonly directory: string,
    private readonly logger: Logger,
  ) {
    this.#path = join(storageDirectory, 'files.json');
  }

  /** Empty if the copy is of another folder. */
  async read(): Promise<Texts> {
    this.#written = await readFile(this.#path, 'utf8').catch(({ code }: NodeJS.ErrnoException) =>
      code === 'ENOENT' ? undefined : '',
    );
    if (this.#written === undefined) return {};
    const { format, directory, files } = parseRecord(this.#written);
    if (format === FORMAT && isObject(files) && Object.values(files).every((text) => typeof text === 'string'))
      return directory === this.directory ? (files as Texts) : {};
    this.#isNewer = typeof format === 'number' && format > FORMAT;
    const state = this.#isNewer ? 'was written by a later version of Mortise' : 'is damaged';
    this.logger.warn(`${this.#path}, the copy of the last good configuration files, ${state}, and is not used.`);
    return {};
  }

  /** Changes that come during a write are written together. */
  save(texts: () => Texts): void {
    if (this.#isNewer) return;
    if (!this.#next) this.#writing = this.#writing.then(() => this.#write());
    this.#next = texts;
  }

  /** Resolves when the last write is done. */
  saved(): Promise<void> {
    return this.#writing;
  }

  async #write(): Promise<void> {
    const files = this.#next?.() ?? {};
    this.#next = undefined;
    const record = { format: FORMAT, directory: this.directory, files };
    try {
      const content = Object.keys(files).length > 0 ? `${JSON.stringify(record, undefined, 2)}\n` : undefined;
      if (content === this.#written) return;
      await makeDirectoryDurably(dirname(this.#path));
      await (content ? writeFileAtomically(this.#path, content) : removeFileDurably(this.#path));
      this.#written = content;
    } catch (cause) {
      const what = `The copy of the last good configuration files could not be written: ${(cause as Error).message}`;
      const fix = `Make sure that ${dirname(this.#path)} can be written to and that its disk has room.`;
      this.logger.error(new MortiseError('storage-failed', { what, fix, cause }));
    }
  }
}
