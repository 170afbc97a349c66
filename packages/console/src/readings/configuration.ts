import type { ConfigurationEntry, Configurations, Runtime, SourcedValue } from 'mortise/runtime';
import { isAsleep, MASK, refusalsIn, storeFactsOf } from '#runtime';
import type { ConfigurationView } from '../protocol.js';
import { withoutSecretDefaults, withoutSecrets } from '../secrets.js';

export const readersOf = (config: Configurations, pid: string) =>
  config.describe().filter((reader) => (reader.factory ? pid.startsWith(`${reader.pid}~`) : pid === reader.pid));

/** With no reader, all values count as secret. */
function sourcesOf(config: Configurations, pid: string, isRead: boolean): readonly ConfigurationEntry[] {
  const entries = pid.endsWith('~') ? [] : config.sources(pid);
  if (isRead) return entries;
  const hide = (each: SourcedValue): SourcedValue => ({ ...each, value: MASK });
  return entries.map(({ path, inForce, overridden }) => ({
    path,
    secret: true,
    inForce: inForce && hide(inForce),
    overridden: overridden.map(hide),
  }));
}

export function configurationOf(runtime: Runtime, pid: string, revision: string): ConfigurationView {
  const { config } = runtime;
  const readers = readersOf(config, pid).map(({ component, schema, secrets }) => ({
    component,
    schema: schema && withoutSecretDefaults(schema, secrets),
    secrets,
  }));
  const isRead = readers.length > 0;
  return {
    pid,
    values: withoutSecrets(config, pid, isRead),
    revision,
    readers,
    sources: sourcesOf(config, pid, isRead),
    ...storeFactsOf(runtime, pid),
    refusals: refusalsIn(runtime).flatMap((each) => (each.pid === pid ? each.message : [])),
    asleep: isAsleep(runtime, pid),
  };
}
