// Remembers which keys a reader has called secret, for while it is not there to say so.
import type { Node } from './json-schema.js';

/** Only data, since a reader's schema would keep its code alive. */
export interface AbsentReader {
  readonly name: string;
  readonly paths: readonly string[];
  readonly root: Node | undefined;
}

/** Of the subjects that have no configuration, only so many are remembered. */
const MOST_UNUSED = 1000;

export class AbsentReaders {
  /** By subject, and then by their paths, so that a reader that comes and goes is kept once. */
  private readonly readers = new Map<string, Map<string, AbsentReader>>();
  private readonly recent = new Set<string>();

  constructor(private readonly isConfigured: (subject: string) => boolean) {}

  of(subject: string): AbsentReader[] {
    return [...(this.readers.get(subject)?.values() ?? [])];
  }

  add(subject: string, reader: AbsentReader): void {
    this.readers.set(subject, (this.readers.get(subject) ?? new Map()).set(reader.paths.join(), reader));
    this.review(subject);
  }

  /** Call it when the subject may have lost its last configuration. */
  review(subject: string): void {
    if (!this.readers.has(subject)) return;
    this.recent.delete(subject);
    if (this.recent.add(subject).size <= MOST_UNUSED) return;
    const [oldest = ''] = this.recent;
    this.recent.delete(oldest);
    if (!this.isConfigured(oldest)) this.readers.delete(oldest);
  }
}
