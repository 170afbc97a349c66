// Dependencies, aspects and adapters that nothing can satisfy.
import { faultOf } from '../analyse/filters.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { listed, missingService, nothingToWrap, unmatchedFilter } from '../diagnostics/findings.js';
import { shown } from '../project/paths.js';
import type { Matches } from '../wiring/matches.js';
import { addedParts, type Need, needsOf, type Part, type Wiring } from '../wiring/model.js';
import { nameOf, wanted, whoAsks, withProperties } from './wording.js';

function remedy({ parts, unknownKeys: [unknown] }: Wiring, { service, single }: Need): string {
  const providers = parts.filter(({ kind }) => kind !== 'aspect');
  const offered = providers.find(
    ({ presence, provides }) => presence === 'offered' && provides.some(({ key }) => key === service.key),
  );
  if (offered) return `${nameOf(offered)} provides it: export it from a module of yours, or pass it to runtime.add.`;
  const namesake = providers
    .flatMap(({ provides }) => provides)
    .find(({ name, key }) => name === service.name && key !== service.key);
  if (namesake)
    return `Another ${service.name} is provided (${namesake.id}, where this is ${service.id}). Use one of them on both sides.`;
  const itself = providers.find(({ name, provides }) => name === service.name && provides.length > 0);
  if (itself)
    return `${itself.name} is published as ${listed(itself.provides.map(({ name }) => name))}. Depend on that, or add the class to its "provides".`;
  const hint = unknown
    ? ` The key at ${shown(unknown.file)}:${unknown.line} is not a constant, so it was not counted.`
    : '';
  if (!service.from && /(Config|Configuration|Options|Settings)$/.test(service.name))
    return `If it is a configuration, take it in a field with @ConfigurationDependency. Otherwise add a component that provides it.${hint}`;
  const mark = service.from
    ? `put "mortise": { "providedAtRuntime": ["${service.id.replace(/<.*/s, '')}"] } in package.json`
    : 'tag its type with /** @providedAtRuntime */';
  const none = single ? '' : ' If none will do, set required: false.';
  return `Add a component that provides it. If it arrives at run time, ${mark}.${none}${hint}`;
}

function checkNeed(wiring: Wiring, matches: Matches, part: Part, need: Need): Diagnostic | undefined {
  const fault = need.filter === undefined ? undefined : faultOf(need.filter);
  if (fault) return fault.problem;
  if (need.service.providedAtRuntime || matches.candidatesFor(part, need).length > 0) return undefined;
  const providers = matches.providersOf(need.service);
  const others = providers
    .filter((provider) => !matches.isOwn(provider, part, need))
    .map((provider) => {
      const [guard] = part.kind === 'aspect' && need === part.target ? [] : matches.guardsOn(provider, need.service);
      return withProperties(provider) + (guard ? ` behind the guard ${withProperties(guard)}` : '');
    });
  const lack = providers.length > others.length ? 'nothing else provides it' : 'nothing provides it';
  if (need === part.target) {
    return others.length > 0
      ? nothingToWrap(
          part.kind,
          nameOf(part),
          wanted(need),
          `no provider can match: ${listed(others)}`,
          'Correct the filter.',
        )
      : nothingToWrap(part.kind, nameOf(part), need.service.name, lack, remedy(wiring, need));
  }
  if (others.length > 0) return unmatchedFilter(whoAsks(part, need), wanted(need), others, need.required);
  return need.required ? missingService(whoAsks(part, need), need.service.name, lack, remedy(wiring, need)) : undefined;
}

export function checkProviders(wiring: Wiring, matches: Matches): Diagnostic[] {
  return addedParts(wiring).flatMap((part) =>
    needsOf(part).flatMap((need) => {
      const finding = checkNeed(wiring, matches, part, need);
      return finding ? { ...finding, location: need.location } : [];
    }),
  );
}
