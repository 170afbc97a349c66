// A forgotten `same` serves one tenant with another's data, and nothing fails. So it is worth a warning (rule N6).
import type { Candidate } from '../core/candidate.js';
import type { Matcher } from '../dependencies/matcher.js';
import { ownValueOf, type Subject } from '../dependencies/own-properties.js';
import { keysOf } from '../filter/condition.js';
import { foldKey, type SameValue, sameValue, sameValueOf } from '../properties.js';
import { listOf } from '../support/bag.js';
import { withFix } from '../support/text.js';

const isSet = (value: SameValue): value is NonNullable<SameValue> => value !== undefined && value !== null;

/** The warning, if the dependency takes a service of another tenant without having asked for that. */
export function describeCrossing(
  { instance, spec: { need } }: Matcher,
  candidate: Candidate,
  key: string,
): string | undefined {
  const { same } = instance.definition.traits;
  const names = (keys: readonly string[] | undefined): boolean => !!keys?.some((each) => foldKey(each) === key);
  if (need.kind !== 'service' || same?.length === 0 || names(same) || names(need.same)) return undefined;
  const { provider } = candidate.identity as Partial<Candidate>;
  const theirs = sameValueOf(candidate.baseProperties, key) ?? (provider?.slot && ownValueOf(provider as Subject, key));
  const own = isSet(theirs) ? ownValueOf(instance as Subject, key) : undefined;
  if (!isSet(own) || !isSet(theirs) || sameValue(own, theirs)) return undefined;
  if (listOf(own).some((value) => listOf(theirs).includes(value))) return undefined;
  if (need.filter && keysOf(need.filter.condition).includes(key)) return undefined;
  const what = `${instance.name} has been given ${candidate.name}, which belongs to another ${key}.`;
  const fix = `Give createRuntime, or each component, the option same: '${key}'. If it is meant, say so with same: [] on ${instance.definition.name}.`;
  return withFix(what, fix);
}
