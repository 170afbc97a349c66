// Each instance in a child has a component in the host that is in the same state, for the same reason. So `ready`,
// `explain`, `health`, the shell and the trial of an update need know nothing of processes.
import { type Builder, component, type Handle, MortiseError, type Runtime, type Source } from 'mortise/runtime';
import { asReported } from '#runtime';
import type { InstanceReport } from './protocol.js';

/** What it stands in for has the limits of time, and the tenant. One plug-in does not make the host unready. */
export const STAND_IN = { critical: false, same: [], stopTimeout: Number.POSITIVE_INFINITY } as const;

const NEVER = new Promise<never>(() => {});

function standInFor(report: InstanceReport, place: string, restart: () => void): Builder<object> {
  const { name, state, reason = '', fix, frames = [], exports, properties } = report;
  let runs = 0;
  const run = (): unknown => runs++ > 0 && restart();
  const bare = component(name, STAND_IN).useFactory(() => ({}));
  if (state === 'active') return bare.onStart(() => void run());
  // It never comes to publish, but `explain` leads to it from those who wait for its service.
  const provider = exports.reduce<Builder<object>>(
    (built, id) => built.provides({ id }),
    bare.withProperties(properties ?? {}),
  );
  if (state === 'starting')
    return provider.onStart((_, { signal }) => {
      run();
      return new Promise((resolve) => signal.addEventListener('abort', resolve));
    });
  if (state === 'failed')
    return provider.onStart(() => {
      run();
      const cause =
        frames.length > 0 ? Object.assign(new Error(reason), { stack: [reason, ...frames].join('\n') }) : undefined;
      throw asReported(new MortiseError('callback-failed', { what: reason, fix, cause }));
    });
  const source: Source<never> = {
    name: place,
    open(sink) {
      if (state === 'stopping') sink.expect(NEVER);
      return { close() {}, explain: () => ({ reason, fix }) };
    },
  };
  return state === 'empty' ? provider.forEach(source) : provider.with(source);
}

export class StandIns {
  readonly #shown = new Map<string, { readonly report: InstanceReport; readonly handle: Handle }>();

  constructor(
    private readonly runtime: Runtime,
    /** As in "the process of clock@1.0.0". */
    private readonly place: string,
    private readonly restart: (name: string) => void,
    /** It keeps this up to date: by the name of each, that of its component. */
    private readonly components: Map<string, string>,
  ) {}

  get keys(): string[] {
    return [...this.#shown.keys()];
  }

  show(key: string, report: InstanceReport): void {
    if (this.runtime.state !== 'running') return;
    const former = this.#shown.get(key);
    const look = ({ lacks, uses, exports, properties, ...rest }: InstanceReport): string =>
      JSON.stringify([rest, rest.state === 'active' || [exports, properties]]);
    this.components.set(report.name, report.component);
    // The new one comes first, so that nobody who waits sees neither.
    const handle =
      former && look(former.report) === look(report)
        ? former.handle
        : this.runtime.add(standInFor(report, this.place, () => this.restart(report.name)));
    this.#shown.set(key, { report, handle });
    if (handle !== former?.handle) void former?.handle.remove();
  }

  remove(key: string): void {
    const shown = this.#shown.get(key);
    if (!shown) return;
    this.#shown.delete(key);
    const { name } = shown.report;
    // Of several with one name, the one with the shortest key goes last.
    if (!this.#shown.has(`${name}/`)) this.components.delete(name);
    void shown.handle.remove();
  }

  /** They all wait, for this reason. */
  suspend(reason: string, fix: string | undefined): void {
    for (const [key, { report }] of this.#shown)
      this.show(key, { ...report, state: report.state === 'empty' ? 'empty' : 'waiting', reason, fix });
  }
}
