// Tells the host the state of each instance, and of the services that it cannot have.
import type { CauseSnapshot, Definition, InstanceSnapshot, Runtime, ServiceSnapshot, Snapshot } from 'mortise/runtime';
import { isExported } from '#cluster/calls/index';
import { CAUSED_BY, expectedPropertiesOf, failureOf, isOwnId } from '#runtime';
import type { Channel } from '../isolation/channel.js';
import { type InstanceReport, PREFIX, type ToChild, type ToHost } from '../isolation/protocol.js';
import type { Definitions } from './definitions.js';

/** Finding a fix searches the registry. */
const MOST_FIXES = 100;

/** A class is another in the host, and the child has its own context and resources. */
const isShared = (service: string): boolean => service.includes('#') && !isOwnId(service);

function reasonOf({ name, reasons, waitsFor }: CauseSnapshot): string {
  const own = reasons.map(({ message }) =>
    message.slice(name.length + 1).replace(/^(cannot start|has no instance): /, ''),
  );
  return own.length > 0 ? own.join(' ') : `it is waiting for ${waitsFor.join(', ')}.`;
}

function declaredExports(definition: Definition | undefined): Pick<InstanceReport, 'exports' | 'properties'> {
  if (!definition || !isExported(definition.properties)) return { exports: [] };
  return { exports: definition.provides.filter((key) => typeof key === 'string'), properties: definition.properties };
}

export class Reports {
  /** By key, the JSON that the host has. */
  #told = new Map<string, string>();
  #toldAsleep: string | undefined;
  readonly #warned = new Set<string>();
  #due: Promise<void> | undefined;

  constructor(
    private readonly runtime: Runtime,
    private readonly channel: Channel<ToChild, ToHost>,
    private readonly definitions: Definitions,
  ) {
    runtime.subscribe(({ kind }) => kind === 'warning' || this.sent());
  }

  /** One message stands for all the changes of a turn. */
  sent(): Promise<void> {
    this.#due ??= new Promise((resolve) => setImmediate(resolve)).then(() => {
      this.#due = undefined;
      if (this.runtime.state === 'running') this.#send();
    });
    return this.#due;
  }

  #send(): void {
    const snapshot = this.runtime.inspect();
    const told = new Map<string, string>();
    const changed: [string, InstanceReport][] = [];
    for (const report of this.#describe(snapshot)) {
      let key = `${report.name}/`;
      while (told.has(key)) key += '/';
      told.set(key, JSON.stringify(report));
      if (told.get(key) !== this.#told.get(key)) changed.push([key, report]);
    }
    const removed = [...this.#told.keys()].filter((key) => !told.has(key));
    this.#told = told;
    this.#tellAsleep(snapshot);
    if (changed.length + removed.length > 0) this.channel.tell('instances', changed, removed);
    for (const service of snapshot.services) this.#warnIfInvisible(service, snapshot.instances);
  }

  #tellAsleep({ instances }: Snapshot): void {
    const asleep = instances.filter(({ asleep }) => asleep).map(({ name, component }) => [name, component] as const);
    const text = JSON.stringify(asleep);
    if (text !== this.#toldAsleep) this.channel.tell('asleep', asleep);
    this.#toldAsleep = text;
  }

  #describe({ instances, services }: Snapshot): InstanceReport[] {
    const { runtime, definitions } = this;
    const causes = new Map(runtime.causes().map((cause) => [cause.name, cause]));
    let fixesLeft = MOST_FIXES;
    const why = (name: string, hasFailed = false): Pick<InstanceReport, 'reason' | 'fix'> => {
      const cause = causes.get(name);
      if (!cause) return {};
      const { fix, notes = [] } = (fixesLeft-- > 0 && runtime.causes(name)[0]?.reasons[0]) || {};
      if (!hasFailed) return { reason: `In its own process, ${reasonOf(cause)}`, fix };
      const chain = notes.filter((note) => note.startsWith(CAUSED_BY));
      return { reason: [cause.reasons[0]?.message, ...chain].join('\n'), fix };
    };
    const exported = new Map<string, ServiceSnapshot[]>();
    for (const service of services.filter(({ properties }) => isExported(properties)))
      exported.set(service.provider, [...(exported.get(service.provider) ?? []), service]);
    const targetsOf = (component: string): string[] => [definitions.named(component)?.target ?? []].flat();
    const describe = ({ name, state, component, dependencies }: InstanceSnapshot): InstanceReport => {
      const own = exported.get(name);
      const { reason, fix } =
        state === 'active' || state === 'starting'
          ? { reason: undefined, fix: undefined }
          : why(name, state === 'failed');
      return {
        name,
        component,
        state: state === 'initialized' ? 'waiting' : state,
        reason,
        fix,
        frames: state === 'failed' ? failureOf(runtime, name)?.frames : undefined,
        ...(own
          ? { exports: own.map(({ service }) => service), properties: own[0]?.properties }
          : {
              ...declaredExports(definitions.named(component)),
              // With its tenant, so that a lookup that fails in the host leads to it.
              ...(state !== 'active' && { properties: expectedPropertiesOf(runtime, name) }),
            }),
        lacks: dependencies.flatMap(({ kind, on, available }) => (kind === 'service' && !available ? on : [])),
        uses: [
          ...dependencies.flatMap(({ kind, on }) => (kind === 'service' ? on : [])),
          ...targetsOf(component),
        ].filter(isShared),
      };
    };
    const names = new Set(instances.map(({ name }) => name));
    const isShown = ({ name, state, asleep, superseded }: InstanceSnapshot): boolean =>
      !asleep && !superseded && (state === 'failed' || !name.startsWith(PREFIX));
    const empty = [...causes.keys()].filter((name) => !names.has(name) && !name.startsWith(PREFIX));
    return [
      ...instances.filter(isShown).map(describe),
      ...empty.map(
        (name): InstanceReport => ({
          name,
          component: name,
          state: 'empty',
          ...why(name),
          ...declaredExports(definitions.named(name)),
          lacks: targetsOf(name),
        }),
      ),
    ];
  }

  /** A class that is its own key is the bundle's private affair, and so is a service that says it is not exported. */
  #warnIfInvisible(
    { service, provider, owners, properties }: ServiceSnapshot,
    instances: readonly InstanceSnapshot[],
  ): void {
    if (owners.length === 0 || this.#warned.has(service)) return;
    if (Object.keys(properties).some((key) => /^service\.exported$/i.test(key))) return;
    this.#warned.add(service);
    const definition = this.definitions.named(instances.find(({ name }) => name === provider)?.component ?? '');
    if (definition?.provides.every((key) => key === definition.implementation)) return;
    if (definition?.implementation?.name === service) return;
    this.channel.tell(
      'warn',
      `${service} of ${provider} is not exported, so only the bundle itself can use it.\nFix: Give it the property "service.exported": true, under an interface whose methods all return promises. If it is meant to be private, give it false.`,
    );
  }
}
