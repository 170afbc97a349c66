// Finds, for one instance or one missing service, the reasons of its own and the others that it is waiting for.

import type { MissingReason, MissingService, Selector } from '../core/contracts.js';
import type { Participant } from '../core/participant.js';
import { type Dependency, isMissing } from '../dependencies/dependency.js';
import type { Failure } from '../lifecycle/failure.js';
import type { Instance } from '../lifecycle/instance.js';
import { providedBy } from '../model/component-spec.js';
import { fullNameOf, type KeyId, shortNameOf } from '../model/keys.js';
import { type Properties, type Scalar, sameValueOf } from '../properties.js';
import { whyClosed } from '../services/closed-guards.js';
import type { Original } from '../services/original.js';
import { ANY_SERVICE, select } from '../services/selector.js';
import { isOwn } from '../services/service-connection.js';
import { firstOf, itemsOf } from '../support/bag.js';
import { partsOf } from '../support/errors.js';
import { printable } from '../support/text.js';
import { LazyTargets, wakeFix } from '../tenants/lazy-targets.js';
import type { Inspected } from './directory.js';
import { type Node, nameOf } from './directory.js';
import { capitalised, listed, uncapitalised, withArticle } from './wording.js';

/** A root cause. */
export interface Reason {
  /** What follows the names of those that have it: "cannot start: nothing provides Log." */
  readonly predicate: string;
  /** Nothing is wrong: its own tenant sleeps. */
  readonly isSleep?: boolean;
  /** Worked out only for the reasons that are shown. */
  readonly details?: () => { readonly notes?: readonly string[]; readonly fix?: string | undefined };
}

export interface Causes {
  readonly reasons: Reason[];
  readonly waitsFor: Node[];
  /** What is not plain from the names of those that it waits for. */
  readonly asides: string[];
}

export class CauseFinder {
  constructor(private readonly inspected: Inspected) {}

  causesOf(node: Node): Causes {
    const causes: Causes = { reasons: [], waitsFor: [], asides: [] };
    const disabledAs = this.disabledNameOf(node);
    if (disabledAs !== undefined) causes.reasons.push(disabledReason(disabledAs));
    else if (!('name' in node)) {
      if (node.targets) this.addReason(causes, node.targets.explain(), 'has no instance');
    } else if (node.state === 'failed') causes.reasons.push(failureOf(node));
    else if (node.calling !== undefined) {
      const details = (): { fix: string } => ({ fix: 'If this lasts, look at what that call is waiting for.' });
      causes.reasons.push({ predicate: `is ${node.state}: it is still in ${printable(node.calling)}.`, details });
    } else if (node.state === 'stopping') addStopBlockers(causes, node);
    else {
      if (!node.sameValues?.missing)
        for (const dependency of node.dependencies.filter(isMissing)) this.addMissing(causes, dependency);
      // It has not come as far as the gate while it lacks something.
      const lacksNothing = causes.reasons.length + causes.waitsFor.length === 0;
      const missing = node.sameValues?.missing ?? (lacksNothing ? this.inspected.gate.explain(node) : undefined);
      if (missing) this.addReason(causes, missing, 'cannot start', node);
    }
    if (causes.reasons.length + causes.waitsFor.length === 0)
      causes.reasons.push({ predicate: 'is about to have its turn.' });
    return causes;
  }

  /** One that is still on its way down is explained by what it waits for. */
  private disabledNameOf(node: Node): string | undefined {
    const { disabled } = this.inspected;
    if ('name' in node) return node.activation ? undefined : disabled?.nameFor(node);
    return disabled?.names.has(node.definition.name) ? node.definition.name : undefined;
  }

  /** With no consumer, it is a lookup that found nothing. */
  addReason(causes: Causes, missing: MissingReason, verb: string, consumer?: Participant, member?: string): void {
    if (!('key' in missing)) {
      if (missing.waitsFor?.length) causes.waitsFor.push(...(missing.waitsFor as Instance[]));
      else causes.reasons.push({ predicate: `${verb}: ${uncapitalised(missing.reason)}`, details: () => missing });
      return;
    }
    const { registry, directory } = this.inspected;
    const { selector } = missing;
    const key = registry.current(missing.key);
    const isMatch = (original: Original): boolean =>
      selector.accepts(original.properties) && isOthers(original, consumer);
    const hidden = firstOf(registry.candidates(key, selector), 5, isMatch);
    const closed = hidden.find(({ closedBy }) => closedBy);
    if (closed?.closedBy) {
      this.addReason(causes, whyClosed(closed, closed.closedBy), verb);
      return;
    }
    // New code never gets a service of the code that it replaces.
    const ahead = [...registry.handovers].filter((handover) => handover.sideOf(consumer) === 'new');
    const isOther = (node: Node): boolean =>
      'name' in node
        ? node.identity !== consumer?.identity && !ahead.some((handover) => handover.sideOf(node) === 'old')
        : !ahead.some(({ sides }) => sides.get(node) === 'old');
    const others = directory.wouldProvide(key, selector, isOther);
    const isSure = (node: Node): boolean => 'name' in node && selector.accepts(node.properties);
    if (hidden.length === 0 && !others.some(isSure) && this.addTenantReason(causes, key, selector, verb, consumer))
      return;
    const waitsFor = [...hidden.flatMap((original) => original.hiddenBy(consumer) as Instance[]), ...others];
    causes.waitsFor.push(...waitsFor);
    causes.asides.push(...hidden.flatMap((original) => whyHidden(original, consumer)));
    if (waitsFor.length > 0) return;
    const predicate = `${verb}: nothing provides ${shortNameOf(key)}${selector.text}.`;
    causes.reasons.push({ predicate, details: () => this.detailsOfMissing({ key, selector }, consumer, member) });
  }

  /**
   * For a service that would come with one tenant of a factory component, directly or through adapters. While other
   * tenants have instances, nothing else leads there. Returns whether that is the reason.
   */
  private addTenantReason(
    causes: Causes,
    key: KeyId,
    selector: Selector,
    verb: string,
    consumer?: Participant,
  ): boolean {
    const { directory, tenants, registry } = this.inspected;
    const count = causes.reasons.length + causes.waitsFor.length;
    for (const { key: by, tokens } of selector.terms.filter((term) => tenants.isKey(term.key))) {
      const values = tokens.filter((value) => value !== undefined);
      const ofTenant = select({ [by]: values });
      const isInstance = (node: Node): boolean =>
        'name' in node && ofTenant.accepts(node.properties) && node !== consumer;
      const keys = new Set([key]);
      for (const each of keys) {
        if (each !== key) {
          const hidden = [...registry.candidates(each, ofTenant)].flatMap((original) => original.hiddenBy());
          causes.waitsFor.push(...(hidden as Instance[]), ...directory.wouldProvide(each, ofTenant, isInstance));
        }
        for (const { definition, targets } of directory.targetedProviders(each)) {
          const { target } = definition.traits;
          if (target?.kind === 'service') keys.add(registry.current(target.key));
          if (!(targets instanceof LazyTargets) || targets.pool.key !== by) continue;
          const value = values.find((each) => targets.knows(each));
          if (value === undefined) continue;
          const instances = targets.instancesOf(value) as Instance[];
          causes.waitsFor.push(...instances.filter(({ state }) => state !== 'active'));
          if (instances.length === 0)
            causes.reasons.push(sleepOf(targets.options.by, value, verb, consumer as Instance));
        }
      }
    }
    return causes.reasons.length + causes.waitsFor.length > count;
  }

  private addMissing(causes: Causes, dependency: Dependency): void {
    const { instance, spec, connection } = dependency;
    const passedOver = dependency.passedOver();
    if (passedOver.length === 0) {
      if (connection) this.addReason(causes, connection.explain(), 'cannot start', instance, spec.member);
      return;
    }
    const predicate = `cannot start: it needs ${listed(passedOver.map(({ name }) => name))}, which cannot run without it in turn.`;
    causes.reasons.push({ predicate, details: () => ({ fix: CYCLE_FIX }) });
  }

  private detailsOfMissing(
    { key, selector }: MissingService,
    consumer: Participant | undefined,
    member: string | undefined,
  ): { notes: string[]; fix: string } {
    const name = shortNameOf(key);
    const { registry, directory } = this.inspected;
    const existing = firstOf(registry.candidates(key, ANY_SERVICE), 3, (original) => isOthers(original, consumer));
    const misses = [
      ...existing.map((original) => {
        const { properties } = original.visible(ANY_SERVICE) ?? original;
        return `${capitalised(withArticle(name))} exists, but with ${valuesOf(properties, selector)} (${original.name}).`;
      }),
      ...firstOf(directory.someInactive(key), 3, ({ node }) => node !== consumer).map(
        ({ node, properties }) =>
          `${nameOf(node)} is not running, and would provide ${withArticle(name)} with ${valuesOf(properties, selector)}.`,
      ),
    ];
    const keys = new Set([...registry.keys(), ...directory.inactive.keys()]);
    const namesakes = [...keys].filter((other) => other !== key && shortNameOf(other) === name);
    const isOwnKey = consumer && providedBy(consumer.definition).includes(key);
    const notes = [
      ...(consumer && member ? [`${consumer.name} needs it for "${member}".`] : []),
      ...misses,
      ...(isOwnKey ? [`${consumer.name} provides one itself, but a component never gets its own service.`] : []),
      ...namesakes.map((other) => namesakeNote(key, other)),
    ];
    const [itself] = typeof key === 'string' ? [] : directory.named(key).instances;
    const published = itself ? providedBy(itself.definition) : [];
    if (misses.length === 0 && published.length > 0 && !published.includes(key)) {
      notes.push(`The class ${name} is published only as ${listed(published.map(shortNameOf))}.`);
      return { notes, fix: 'Ask for that, or add the class to its "provides".' };
    }
    if (misses.length > 0)
      return {
        notes,
        fix: `Provide ${withArticle(name)} that matches, or change those properties or what is asked for.`,
      };
    if (namesakes.length > 0)
      return { notes, fix: 'Have the provider and the consumer import the type from the same module.' };
    return { notes, fix: `Add a component that provides ${name}, or publish one with runtime.register().` };
  }
}

const disabledReason = (name: string): Reason => ({
  predicate: 'is disabled.',
  details: () => ({ fix: `Enable ${name}, in the console or the shell, or with runtime.enable().` }),
});

/** For a consumer of no tenant it is a mistake, since no `acquire` is for its sake. */
function sleepOf(by: string, value: Scalar, verb: string, consumer: Instance | undefined): Reason {
  const isSleep = [...(consumer?.sameValues?.values.values() ?? [])].includes(value);
  const predicate = printable(isSleep ? `is asleep with its ${by}.` : `${verb}: the ${by} ${value} is asleep.`);
  return { predicate, isSleep, details: () => ({ fix: wakeFix(by, JSON.stringify(value)) }) };
}

const isOthers = (original: Original, consumer: Participant | undefined): boolean =>
  !(consumer && isOwn(original, consumer)) && !original.isOnOtherSide(consumer);

function whyHidden(original: Original, consumer: Participant | undefined): string[] {
  const names = listed(original.hiddenBy(consumer).map(({ name }) => name));
  const subject = `The ${shortNameOf(original.key)} of ${original.name} is there, but`;
  if (!names) return [];
  if (original.closedGuard(original.links.length, consumer))
    return [`${subject} hidden until its guard ${names} is active.`];
  return [`${subject} held back until its aspect ${names} has started.`];
}

const RESTART_FIX =
  'Remove the cause and restart it. It also tries again when its configuration or a required service changes.';
export const CYCLE_FIX = 'Make one of these dependencies optional, as a field or a callback.';

const keyText = (key: KeyId, article = 'a'): string =>
  `${article} ${typeof key === 'string' ? `service ${key}` : `class ${fullNameOf(key)}`}`;

export const namesakeNote = (key: KeyId, other: KeyId): string =>
  `There is ${keyText(other)}, but it is not ${keyText(key, 'the')}. Is an import wrong, or are there two copies or versions of a package?`;

export function valuesOf(properties: Properties, { keys }: Selector): string {
  const shown = keys.map((key) => {
    const value = sameValueOf(properties, key);
    if (value === null) return `a ${key} that cannot be a property`;
    const spelt = Object.keys(properties).find((name) => name.toLowerCase() === key) ?? key;
    // Quotes tell the text "3" from the number, which an object filter does too.
    const plain = typeof value === 'string' && /^[a-z][\w.-]*$/i.test(value) && value !== 'true' && value !== 'false';
    return value === undefined ? `no ${key}` : `${spelt}=${plain ? value : JSON.stringify(value)}`;
  });
  return listed(shown);
}

function failureOf({ failure, name }: Instance): Reason {
  const { error, retries, retryDelay } = failure as Failure;
  const notes = retryDelay === undefined ? [] : [`Retry ${retries + 1} is due ${retryDelay} ms after the failure.`];
  const { what, fix = notes.length > 0 ? 'Remove the cause.' : RESTART_FIX } = partsOf(error);
  const subject = `${printable(name)} `;
  const predicate = what.startsWith(subject) ? what.slice(subject.length) : `failed: ${what}`;
  return { predicate, details: () => ({ notes, fix }) };
}

function addStopBlockers({ reasons, waitsFor, asides }: Causes, { stopBlockers, name }: Instance): void {
  asides.push(`${name} stops once nobody holds it, and its children have ended.`);
  const details = (): { fix: string } => ({ fix: 'It goes on when the lease is disposed, or after stopTimeout.' });
  for (const { user, instance } of [...itemsOf(stopBlockers)].flatMap((blocker) => blocker.waits())) {
    if (instance) waitsFor.push(instance as Instance);
    else reasons.push({ predicate: `is stopping: ${printable(user.name)} still has a lease on it.`, details });
  }
}
