// There may be a configuration for each of 100,000 tenants, so they are searched here, a slice at a time.
import type { Runtime } from 'mortise/runtime';
import { isAsleep, pidsOfTenant, refusalsIn } from '#runtime';
import { type ConfigurationList, type ConfigurationNote, subjectOf } from '../protocol.js';
import { byName, matcher } from '../search.js';

const SLICE = 10_000;

interface Ranked {
  readonly pid: string;
  readonly rank: number;
}

const inOrder = (a: Ranked, b: Ranked): number => a.rank - b.rank || byName(a.pid, b.pid);
const letOthersRun = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

/** First what has the very name, then what was refused, and last the instances of factories. */
export async function listConfigurations(runtime: Runtime, search: string, limit: number): Promise<ConfigurationList> {
  const { config } = runtime;
  const name = search.trim();
  const matches = matcher(search);
  const ofTenant = new Set(name ? pidsOfTenant(runtime, name) : []);
  const refused = new Set(refusalsIn(runtime).map(({ pid }) => pid));
  const read = new Set(config.describe().map(({ pid, factory }) => (factory ? `${pid}~` : pid)));
  const unset = new Set([...read, ...refused].filter((pid) => !config.get(pid)));
  const pids = config.list().concat([...unset]);

  const rankOf = (pid: string): number => {
    const own = pid.slice(pid.indexOf('~') + 1);
    if (name && (pid === name || own === name || ofTenant.has(pid))) return 0;
    return refused.has(pid) ? 1 : own === pid || own === '' ? 2 : 3;
  };
  let first: Ranked[] = [];
  let total = 0;
  for (let from = 0; from < pids.length; from += SLICE) {
    if (from > 0) await letOthersRun();
    const found = pids.slice(from, from + SLICE).filter((pid) => matches(pid) || ofTenant.has(pid));
    const last = first[limit - 1];
    const better = found.map((pid) => ({ pid, rank: rankOf(pid) })).filter((each) => !last || inOrder(each, last) < 0);
    first = first.concat(better).sort(inOrder).slice(0, limit);
    total += found.length;
  }

  const noteOn = (pid: string): ConfigurationNote | undefined => {
    if (refused.has(pid)) return 'refused';
    if (unset.has(pid)) return pid.endsWith('~') ? undefined : 'not set';
    if (!read.has(pid) && !read.has(subjectOf(pid))) return 'not read';
    return isAsleep(runtime, pid) ? 'asleep' : undefined;
  };
  return { entries: first.map(({ pid }) => ({ pid, note: noteOn(pid) })), total };
}
