// The last replacements of a runtime. Nothing is recorded until the console asks for them.
import type { Runtime } from '../model/context.js';
import { causeLinesOf, partsOf } from '../support/errors.js';
import type { Kernel, ReplacementEnd } from './kernel.js';
import { kernelOf } from './view.js';

/** Only text, since an error would keep the replaced code alive. */
export interface ReplacementRecord {
  readonly id: number;
  /** The first of the components that it adds, replaces or removes. */
  readonly components: readonly string[];
  /** How many more there are. */
  readonly more: number;
  /** Milliseconds since 1970. */
  readonly began: number;
  /** One that has `failed` was given up, or could not be undone. */
  readonly outcome: 'under way' | 'done' | 'undone' | 'failed';
  /** The error, and a line for each of its causes. */
  readonly why?: readonly string[];
}

const MOST_ENDED = 20;
const MOST_NAMES = 20;

export class ReplacementLog {
  readonly listeners = new Set<(record: ReplacementRecord) => void>();
  private readonly records = new Map<number, ReplacementRecord>();
  private count = 0;

  constructor(private readonly kernel: Kernel) {
    kernel.onReplace = (deployments) => this.begin([...new Set(deployments.map(({ definition }) => definition.name))]);
  }

  /** Newest first. */
  list(): ReplacementRecord[] {
    return [...this.records.values()].reverse();
  }

  begin(names: readonly string[]): ReplacementEnd {
    if (names.length === 0) return () => {};
    const components = names.slice(0, MOST_NAMES);
    const facts = { id: ++this.count, components, more: names.length - components.length, began: Date.now() };
    this.note({ ...facts, outcome: 'under way' });
    return (error, isUndone) => {
      if (!error) return this.note({ ...facts, outcome: 'done' });
      const why = [partsOf(error).what, ...causeLinesOf(error)].map((line) => this.kernel.secrets.text(line));
      this.note({ ...facts, outcome: isUndone ? 'undone' : 'failed', why });
    };
  }

  private note(record: ReplacementRecord): void {
    this.records.set(record.id, record);
    const ended = this.list().filter(({ outcome }) => outcome !== 'under way');
    for (const { id } of ended.slice(MOST_ENDED)) this.records.delete(id);
    for (const listener of this.listeners) listener(record);
  }
}

const logs = new WeakMap<Kernel, ReplacementLog>();

export function replacementLogOf(runtime: Runtime): ReplacementLog {
  const kernel = kernelOf(runtime);
  const log = logs.get(kernel) ?? new ReplacementLog(kernel);
  logs.set(kernel, log);
  return log;
}

/** For code that is changed by a stop and a start. Gives what to call at the end, if a record is kept. */
export const recordReplacement = (runtime: Runtime, names: readonly string[]): ReplacementEnd | undefined =>
  logs.get(kernelOf(runtime))?.begin(names);
