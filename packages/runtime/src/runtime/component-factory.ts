// Instances made by code are factory instances whose configurations live in a store of their own.

import { openFactoryTargets } from '../configuration/connection.js';
import { ConfigurationTable, familyOf } from '../configuration/table.js';
import type { Reader } from '../configuration/validate.js';
import type { Targets } from '../core/contracts.js';
import type { TargetedDeployment } from '../deployments/deployment.js';
import { ComponentFactory, type ComponentInstance, type FactorySet } from '../model/component-factory.js';
import type { CodeTarget } from '../model/definition.js';
import { checkPid } from '../model/keys.js';
import { refuse, refuseArgument } from '../support/errors.js';
import type { Kernel } from './kernel.js';
import { whenReady } from './readiness.js';

/** Publishes the factory. */
export function openCodeTargets(
  kernel: Kernel,
  target: CodeTarget,
  reader: Reader,
  deployment: TargetedDeployment,
): Targets {
  const { scheduler } = kernel;
  const { definition, owner } = deployment;
  const store = new ConfigurationTable(kernel.secrets, kernel.strays);
  const live = new Map<string, { readonly object: object | undefined }>();
  const targets = openFactoryTargets(store, target.pid, reader, deployment, (pid) => live.get(pid)?.object);
  let count = 0;
  const freeName = (): string => {
    while (live.has(familyOf(target.pid) + ++count));
    return `${count}`;
  };

  const create = (
    values: object = {},
    { name = freeName(), object }: { name?: string; object?: object } = {},
  ): ComponentInstance & { set(values: object): void } => {
    const pid = familyOf(target.pid) + name;
    const entry = { object };
    const fullName = `${definition.name}/${name}`;
    checkPid(pid);
    if (live.has(pid)) refuseArgument(`${fullName} exists already.`, 'Give it another name, or none.');
    const set = (next: object): void => {
      const fix = 'Make a new instance with a factory that is still published.';
      if (deployment.removed || live.get(pid) !== entry)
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
      ready: () =>
        whenReady(kernel, () => ({ instances: deployment.instancesOf(pid), deployments: [] }), kernel.callerOf(owner)),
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
  const properties = { 'factory.name': target.pid, 'service.name': `factory of ${definition.name}` };
  const service = { keys: ComponentFactory.id, value, supply: undefined, provider: owner.instance, owner, properties };
  const publication = kernel.registry.publish(service);
  const fix = `Call create() on the ComponentFactory whose factory.name is "${target.pid}".`;
  const close = (): void => {
    publication.withdraw();
    targets.close();
    store.close();
  };
  return { close, explain: () => ({ reason: 'No code has made one.', fix }) };
}
