// Tells when a child depends on a service that the host has, but cannot give it.
import type { Properties, Runtime } from 'mortise/runtime';
import { isExported } from '#cluster/calls/index';
import type { InstanceReport } from './protocol.js';

export const EXPORT_FIX =
  'Give that service the property "service.exported": true, under an interface whose methods all return promises. Or install the bundle without isolate.';

export class Unexported {
  /** By service, an instance that depends on it. */
  readonly #wanted = new Map<string, string>();
  readonly #found = new Set<string>();

  constructor(
    private readonly runtime: Runtime,
    private readonly warn: (message: string) => void,
  ) {
    runtime.subscribe((event) => {
      if (event.kind === 'service' && event.change === 'registered') this.#consider(event.properties);
    });
  }

  note(reports: readonly InstanceReport[]): void {
    const { size } = this.#wanted;
    for (const { name, lacks, uses = [] } of reports)
      for (const service of [...lacks, ...uses]) if (!this.#wanted.has(service)) this.#wanted.set(service, name);
    if (this.#wanted.size > size)
      for (const { properties } of this.runtime.inspect().services) this.#consider(properties);
  }

  /** The same report, with a better reason if this is why it waits. */
  explained(report: InstanceReport): InstanceReport {
    const service = ['waiting', 'empty'].includes(report.state) && report.lacks.find((each) => this.#found.has(each));
    if (!service) {
      const isAbsent =
        report.state === 'waiting' && report.lacks.length > 0 && report.reason?.includes('nothing provides');
      return isAbsent && report.fix
        ? { ...report, fix: `${report.fix} Outside the bundle, it must be exported.` }
        : report;
    }
    return { ...report, reason: `${report.reason} The host has a ${service}, which is not exported.`, fix: EXPORT_FIX };
  }

  #consider(properties: Properties): void {
    if (isExported(properties, true)) return;
    for (const service of properties.objectClass as readonly string[]) {
      const name = this.#wanted.get(service);
      if (name === undefined || this.#found.has(service)) continue;
      this.#found.add(service);
      this.warn(`${name} does not get the host's ${service}, which is not exported.\nFix: ${EXPORT_FIX}`);
    }
  }
}
