// Instances made by code are factory instances whose configurations live in a store of their own.

import { openFactoryTargets } from '../configuration/connection.js';
import { ConfigurationTable, familyOf } from '../configuration/table.js';
import type { Reader } from '../configuration/validate.js';
import type { Targets } from '../core/contracts.js';
import type { Owner } from '../core/owner.js';
import type { TargetedDeployment } from '../deployments/deployment.js';
import type { Instance } from '../lifecycle/instance.js';
import { ComponentFactory, type ComponentInstance, type FactorySet } from '../model/component-factory.js';
import type { CodeTarget } from '../model/definition.js';
import { checkPid } from '../model/keys.js';
import { refuse, refuseArgument } from '../support/errors.js';
import type { Kernel } from './kernel.js';
import { whenReady } from './readiness.js';

/** A published `ComponentFactory`. It outlasts the replacement of its definition, and so do the instances made with it. */
interface Factory {
  /** It is still published, under that name. */
  serves(factoryName: string): boolean;
  open(reader: Reader, deployment: TargetedDeployment): Targets;
}

const factories = new WeakMap<Targets, Factory>();

export function openCodeTargets(
  kernel: Kernel,
  { pid }: CodeTarget,
  reader: Reader,
  deployment: TargetedDeployment,
  predecessor: Targets | undefined,
): Targets {
  const inherited = predecessor && factories.get(predecessor);
  const factory = inherited?.serves(pid)
    ? inherited
    : publishFactory(kernel, pid, deployment.definition.name, deployment.owner);
  const targets = factory.open(reader, deployment);
  factories.set(targets, factory);
  return targets;
}

function publishFactory(kernel: Kernel, factoryName: string, definitionName: string, owner: Owner): Factory {
  const { scheduler } = kernel;
  const deployments = new Set<TargetedDeployment>();
  const store = new ConfigurationTable(kernel.secrets, kernel.strays);
  const live = new Map<string, { readonly object: object | undefined }>();
  const instancesOf = (pid: string): Instance[] => [...deployments].flatMap((each) => each.instancesOf(pid));
  let count = 0;
  const freeName = (): string => {
    while (live.has(familyOf(factoryName) + ++count));
    return `${count}`;
  };

  const create = (
    values: object = {},
    { name = freeName(), object }: { name?: string; object?: object } = {},
  ): ComponentInstance & { set(values: object): void } => {
    const pid = familyOf(factoryName) + name;
    const entry = { object };
    const fullName = `${definitionName}/${name}`;
    checkPid(pid);
    if (live.has(pid)) refuseArgument(`${fullName} exists already.`, 'Give it another name, or none.');
    const set = (next: object): void => {
      const fix = 'Make a new instance with a factory that is still published.';
      if (deployments.size === 0 || live.get(pid) !== entry)
        refuse(`${fullName} has been disposed, or its factory removed.`, fix, 'stopped');
      scheduler.run(() => store.update(pid, next));
    };
    live.set(pid, entry);
    try {
      set(values);
    } catch (error) {
      live.delete(pid);
      throw error;
    }
    return {
      name: fullName,
      set,
      update: async (next) => set(next),
      ready: () => whenReady(kernel, () => ({ instances: instancesOf(pid), deployments: [] }), kernel.callerOf(owner)),
      dispose: () =>
        kernel.operate(owner, () => {
          if (live.get(pid) === entry && live.delete(pid)) store.delete(pid);
        }),
    };
  };

  const createSet = (): FactorySet => {
    const members = new Map<object, ReturnType<typeof create>>();
    return {
      get size() {
        return members.size;
      },
      [Symbol.iterator]: () => members.keys(),
      has: (values) => members.has(values),
      add(values) {
        const member = members.get(values);
        if (member) member.set(values);
        else members.set(values, create(values));
        return this;
      },
      delete(values) {
        const member = members.get(values);
        members.delete(values);
        void member?.dispose();
        return member !== undefined;
      },
      clear() {
        for (const values of members.keys()) this.delete(values);
      },
    };
  };

  const value: ComponentFactory = { create, createSet };
  const properties = { 'factory.name': factoryName, 'service.name': `factory of ${definitionName}` };
  const service = { keys: ComponentFactory.id, value, supply: undefined, provider: owner.instance, owner, properties };
  const publication = kernel.registry.publish(service);
  const fix = `Call create() on the ComponentFactory whose factory.name is "${factoryName}".`;
  const open = (reader: Reader, deployment: TargetedDeployment): Targets => {
    const targets = openFactoryTargets(store, factoryName, reader, deployment, {
      objectFor: (pid) => live.get(pid)?.object,
    });
    deployments.add(deployment);
    const close = (): void => {
      deployments.delete(deployment);
      targets.close();
      if (deployments.size > 0) return;
      publication.withdraw();
      store.close();
    };
    return { close, explain: () => ({ reason: 'No code has made one.', fix }) };
  };
  return { serves: (name) => name === factoryName && deployments.size > 0, open };
}
