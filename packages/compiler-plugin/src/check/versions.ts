// An id has no version in it, so the runtime would hand one version of a service to a user of another.
import { majorOf } from '#runtime';
import type { Diagnostic, DiagnosticLocation } from '../diagnostics/diagnostic.js';
import { twoMajorVersions } from '../diagnostics/findings.js';
import { addedParts, needsOf, type Service, type Wiring } from '../wiring/model.js';
import { nameOf } from './wording.js';

interface Use {
  readonly service: Service;
  readonly text: string;
  readonly location: DiagnosticLocation;
}

export function checkVersions(wiring: Wiring): Diagnostic[] {
  const usesByService = new Map<string, Map<string, Use>>();
  for (const part of addedParts(wiring)) {
    const provided = part.provides.map((service) => ({ service, location: part.location, verb: 'provides' }));
    for (const { service, location, verb } of [
      ...needsOf(part).map((need) => ({ ...need, verb: 'uses' })),
      ...provided,
    ]) {
      const { name, version } = service.from ?? {};
      if (!version) continue;
      const key = `${name} ${service.key}`;
      const uses = usesByService.get(key) ?? new Map<string, Use>();
      usesByService.set(key, uses);
      const use = { service, location, text: `${nameOf(part)} ${verb} that of ${version}` };
      if (!uses.has(majorOf(version))) uses.set(majorOf(version), use);
    }
  }
  return [...usesByService.values()].flatMap((byMajor) => {
    const uses = [...byMajor.values()];
    const [first] = uses;
    if (!first || uses.length < 2) return [];
    const { service, location } = first;
    return {
      ...twoMajorVersions(
        service.name,
        service.from?.name ?? '',
        uses.map(({ text }) => text),
      ),
      location,
    };
  });
}
