import { cloneJson, readValues, sameJson } from '../configuration/json.js';
import { redact, secretPathsOf } from '../configuration/secret-keys.js';
import { shapeOf } from '../configuration/shape.js';
import { entriesOf } from '../configuration/sources.js';
import type { Owner } from '../core/owner.js';
import type { ConfigurationLayer } from '../model/configuration-sources.js';
import type { Configurations } from '../model/context.js';
import { checkPid } from '../model/keys.js';
import { checkFunction, refuseArgument } from '../support/errors.js';
import { printable } from '../support/text.js';
import type { Kernel } from './kernel.js';

/** What the stores have for a pid, from the values in force down. */
export function layersOf({ configurations, stores }: Kernel, pid: string): ConfigurationLayer[] {
  const given = configurations.given(pid);
  if (!given) return [];
  const kept = [...stores.keys()].reverse().flatMap((store) => store.layers?.(pid) ?? []);
  // Any before it were refused.
  const first = kept.findIndex(({ values }) => sameJson(values, given));
  const isDefault = stores.size > 0 && ![...stores.values()].some((applied) => applied.has(pid));
  const layers: ConfigurationLayer[] =
    first < 0 ? [{ source: isDefault ? 'default' : 'stored', values: given }, ...kept] : kept.slice(first);
  const file = configurations.attributed.get(pid);
  return layers.map((layer) =>
    layer.source !== 'cluster' && file && sameJson(layer.values, file.values)
      ? { source: 'file', location: file.place(), values: file.values }
      : layer,
  );
}

/** `runtime.config`, as one owner sees it. */
export function configurationsOf(kernel: Kernel, owner: Owner): Configurations {
  const { configurations, stores, scheduler, reporter, root } = kernel;
  const check = (pid: string): void => {
    checkPid(pid);
    if (root.state === 'stopped') root.checkOpen(`change configuration "${printable(pid)}"`);
  };
  const apply = (pid: string, values: object | undefined, isKept?: boolean): void => {
    check(pid);
    scheduler.run(() => {
      const changed = values === undefined ? configurations.delete(pid) : configurations.update(pid, values, isKept);
      if (changed) reporter.emit({ kind: 'configuration', change: values === undefined ? 'deleted' : 'updated', pid });
    });
  };
  const write = async (pid: string, written: object | undefined): Promise<void> => {
    const values = written === undefined ? undefined : configurations.withoutOverrides(pid, written);
    const store = [...stores.keys()].at(-1);
    if (!store) return apply(pid, values);
    check(pid);
    await store.write(pid, values === undefined ? undefined : configurations.accept(pid, values));
  };
  return {
    // A missing argument must be refused, and not taken for a deletion.
    update: (pid, values) => write(pid, values === undefined ? (null as never) : values),
    delete: (pid) => write(pid, undefined),
    get: (pid) => cloneJson(configurations.get(pid)),
    list: () => configurations.pids(),
    validate(pid, values) {
      checkPid(pid);
      return configurations.problemsWith(pid, readValues(pid, values), configurations.overlayOf(pid));
    },
    describe: () =>
      configurations.allReaders().map(([subject, reader]) => ({
        pid: subject.replace(/~$/, ''),
        factory: subject.endsWith('~'),
        component: reader.name,
        ...(reader.schema && shapeOf(reader.schema).json && { schema: cloneJson(shapeOf(reader.schema).json) }),
        secrets: [...secretPathsOf(reader)],
      })),
    redacted: (pid, mask) =>
      redact(configurations.get(pid), configurations.secretPaths(pid), mask) as object | undefined,
    sources(pid) {
      checkPid(pid);
      return entriesOf(configurations, pid, layersOf(kernel, pid));
    },
    attach(store) {
      checkFunction('The "write" of a configuration store', store?.write);
      owner.checkOpen('attach a configuration store');
      const applied = new Set<string>();
      stores.set(store, applied);
      const applyOwn = (pid: string, values: object | undefined): void => {
        const all = [...stores.values()];
        if (all.slice(all.indexOf(applied) + 1).some((newer) => newer.has(pid))) {
          const what = `Configuration "${printable(pid)}" is decided by a cluster, or by a store that was attached later.`;
          refuseArgument(what, 'Change it with config.update, which goes to that store.');
        }
        apply(pid, values, true);
        applied.add(pid);
      };
      // While the whole runtime stops, an update must still go to the store and fail, and not seem to have been kept.
      const unsubscribe = owner.subscribe(() => root.state === 'running' && stores.delete(store));
      const detach = (): void => {
        unsubscribe();
        if (stores.get(store) === applied) stores.delete(store);
      };
      return { apply: applyOwn, detach };
    },
  };
}
