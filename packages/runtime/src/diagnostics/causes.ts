// Finds, for one instance or one missing service, the reasons of its own and the others that it is waiting for.
import { type Census, censusOf } from '../components/census.js';
import type { Dependency } from '../components/dependency.js';
import type { Deployment } from '../components/deployment.js';
import type { Instance } from '../components/instance.js';
import { isMissing } from '../components/verdict.js';
import type { Lack, Selector, ServiceLack } from '../core/contracts.js';
import { Offer } from '../core/offer.js';
import { providedBy } from '../model/blueprint.js';
import { fullNameOf, type KeyId, shortNameOf } from '../model/keys.js';
import { type Properties, propertyOf } from '../model/properties.js';
import { ANY_SERVICE, selectorOf } from '../services/selector.js';
import { isOwn } from '../services/service-connection.js';
import { nameOfSource } from '../sources/custom.js';
import { itemsOf } from '../support/bag.js';
import { firstOf, type Node, nameOf, Prospects } from './providers.js';
import type { Inspected } from './subject.js';
import { capitalised, listed, uncapitalised, withArticle } from './wording.js';

/** A root cause. */
export interface Reason {
  /** What follows the names of those that have it: "cannot start: nothing provides Log." */
  readonly predicate: string;
  /** Worked out only for the reasons that are shown. */
  readonly details?: () => { readonly notes?: readonly string[]; readonly fix?: string | undefined };
}

export interface Causes {
  readonly reasons: Reason[];
  readonly waitsFor: Node[];
}

export class CauseFinder {
  readonly census: Census;
  private readonly prospects: Prospects;

  constructor(private readonly inspected: Inspected) {
    this.census = censusOf(inspected.root);
    this.prospects = new Prospects(this.census);
  }

  causesOf(node: Node): Causes {
    const causes: Causes = { reasons: [], waitsFor: [] };
    if (!('name' in node)) this.addIdle(causes, node);
    else if (node.state === 'failed') causes.reasons.push(failureOf(node));
    else if (node.calling !== undefined) {
      causes.reasons.push({
        predicate: `is ${node.state}: it is still in ${node.calling}.`,
        details: () => ({ fix: 'If this lasts, look at what that call is waiting for.' }),
      });
    } else if (node.state === 'stopping') addBurdens(causes, node);
    else {
      for (const dependency of node.dependencies.filter(isMissing)) this.addMissing(causes, dependency);
      const gate = this.inspected.gate.explain(node);
      if (gate) this.addLack(causes, gate, 'cannot start', node);
    }
    if (causes.reasons.length + causes.waitsFor.length === 0)
      causes.reasons.push({ predicate: 'is about to have its turn.' });
    return causes;
  }

  /** With no consumer, it is a lookup that found nothing. */
  addLack(causes: Causes, lack: Lack, verb: string, consumer?: Instance, member?: string): void {
    if (!('key' in lack)) {
      if (lack.waitsFor?.length) causes.waitsFor.push(...(lack.waitsFor as Instance[]));
      else causes.reasons.push({ predicate: `${verb}: ${uncapitalised(lack.reason)}`, details: () => lack });
      return;
    }
    const { key, selector } = lack;
    const hidden = firstOf(
      this.inspected.registry.candidates(key, selector),
      5,
      (original) => selector.accepts(original.properties) && !(consumer && isOwn(original, consumer)),
    );
    const others = this.prospects.matching(
      key,
      selector,
      ({ node }) => !('identity' in node) || node.identity !== consumer?.identity,
    );
    const waitsFor = [...hidden.flatMap((original) => original.hiddenBy() as Instance[]), ...others];
    causes.waitsFor.push(...waitsFor);
    if (waitsFor.length > 0) return;
    const predicate = `${verb}: nothing provides ${shortNameOf(key)}${selector.text}.`;
    causes.reasons.push({ predicate, details: () => this.detailsOfMissing(lack, consumer, member) });
  }

  private addMissing(causes: Causes, dependency: Dependency): void {
    const { instance, spec, connection } = dependency;
    const passedOver = dependency.passedOver();
    if (passedOver.length === 0) {
      if (connection) this.addLack(causes, connection.explain(), 'cannot start', instance, spec.member);
      return;
    }
    const predicate = `cannot start: it needs ${listed(passedOver.map(({ name }) => name))}, which cannot run without it in turn.`;
    causes.reasons.push({ predicate, details: () => ({ fix: CYCLE_FIX }) });
  }

  private addIdle(causes: Causes, { definition }: Deployment): void {
    const { target } = definition.traits;
    const verb = 'has no instance';
    if (target?.kind === 'configuration') {
      const pid = `${target.pid}~NAME`;
      this.addLack(
        causes,
        {
          reason: `There is no configuration "${pid}".`,
          fix: `Call runtime.config.update('${pid}', values) with a name of your own, or put it in the --config file.`,
        },
        verb,
      );
    } else if (target?.kind === 'code') {
      this.addLack(
        causes,
        {
          reason: 'No code has made one.',
          fix: `Call create() on the ComponentFactory whose factory.name is "${target.pid}".`,
        },
        verb,
      );
    } else if (target?.kind === 'custom')
      this.addLack(causes, { reason: `There is nothing from ${nameOfSource(target.source)}.` }, verb);
    else if (target) this.addLack(causes, { key: target.key, selector: selectorOf(target.filter) }, verb);
  }

  private detailsOfMissing(
    { key, selector }: ServiceLack,
    consumer: Instance | undefined,
    member: string | undefined,
  ): { notes: string[]; fix: string } {
    const name = shortNameOf(key);
    const { registry } = this.inspected;
    const existing = firstOf(
      registry.candidates(key, ANY_SERVICE),
      3,
      (original) => !(consumer && isOwn(original, consumer)),
    );
    const misses = [
      ...existing.map((original) => {
        const { properties } = original.visible(ANY_SERVICE) ?? original;
        return `${capitalised(withArticle(name))} exists, but with ${valuesOf(properties, selector)} (${original.name}).`;
      }),
      ...firstOf(this.prospects.some(key), 3, ({ node }) => node !== consumer).map(
        ({ node, properties }) =>
          `${nameOf(node)} is not running, and would provide ${withArticle(name)} with ${valuesOf(properties, selector)}.`,
      ),
    ];
    const namesakes = new Set(
      [...registry.keys(), ...this.prospects.keys()].filter((other) => other !== key && shortNameOf(other) === name),
    );
    const notes = [
      ...(consumer && member ? [`${consumer.name} needs it for "${member}".`] : []),
      ...misses,
      ...(consumer && providedBy(consumer.definition).includes(key)
        ? [`${consumer.name} provides one itself, but a component never gets its own service.`]
        : []),
      ...Array.from(
        namesakes,
        (other) =>
          `There is ${keyText(other)}, but it is not ${keyText(key, 'the')}. Are there two copies or versions of a package?`,
      ),
    ];
    const fix =
      misses.length > 0
        ? `Change the filter or those properties, or provide ${withArticle(name)} that matches.`
        : `Add a component that provides ${name}, or publish one with runtime.register().`;
    return { notes, fix };
  }
}

export const CYCLE_FIX = 'Make one of these dependencies optional, as a field or a callback.';

const keyText = (key: KeyId, article = 'a'): string =>
  `${article} ${typeof key === 'string' ? `service ${key}` : `class ${fullNameOf(key)}`}`;

function valuesOf(properties: Properties, { keys }: Selector): string {
  const shown = keys.map((key) => {
    const value = propertyOf(properties, key);
    const spelt = Object.keys(properties).find((name) => name.toLowerCase() === key) ?? key;
    // Quotes tell the text "3" from the number, which an object filter does too.
    const plain = typeof value === 'string' && /^[a-z][\w.-]*$/i.test(value) && value !== 'true' && value !== 'false';
    return value === undefined ? `no ${key}` : `${spelt}=${plain ? value : JSON.stringify(value)}`;
  });
  return listed(shown);
}

function failureOf({ failure, name }: Instance): Reason {
  const [message = '', ownFix] = (failure?.error.message ?? '').split('\nFix: ');
  const retry = failure?.retryDelay === undefined ? [] : [`It tries again ${failure.retryDelay} ms after the failure.`];
  const fix =
    ownFix ??
    'Remove the cause and restart it. It also tries again when its configuration or a required service changes.';
  return {
    predicate: message.startsWith(`${name} `) ? message.slice(name.length + 1) : `failed: ${message}`,
    details: () => ({ notes: retry, fix }),
  };
}

function addBurdens({ reasons, waitsFor }: Causes, { burdens }: Instance): void {
  for (const burden of itemsOf(burdens)) {
    if (!(burden instanceof Offer)) waitsFor.push(burden as Instance);
    else {
      for (const { holder } of itemsOf(burden.holds)) {
        if (holder.instance) waitsFor.push(holder.instance as Instance);
        else
          reasons.push({
            predicate: `is stopping: ${holder.user.name} still has a lease on it.`,
            details: () => ({ fix: 'It goes on when the lease is disposed, or after stopTimeout.' }),
          });
      }
    }
  }
}
