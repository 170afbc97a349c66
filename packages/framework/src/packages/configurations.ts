// The configurations that a bundle's manifest describes, so that their secrets are known before its code has run.
import { defaultPid } from '#runtime';
import { isObject } from '../values.js';

export interface ConfigurationUse {
  readonly component: string;
  /** A pid, or `pid~` for all the configurations of a factory. */
  readonly subject: string;
  readonly schema: object;
}

const objectsIn = (list: unknown): Record<string, unknown>[] => (Array.isArray(list) ? list.filter(isObject) : []);

function usesOf({ name, pidPrefix, attributes, schema, dependencies }: Record<string, unknown>): ConfigurationUse[] {
  const component = typeof name === 'string' ? name : '';
  const use = (pid: unknown, suffix: string, json: unknown): ConfigurationUse[] =>
    typeof pid === 'string' && pid && isObject(json) ? [{ component, subject: pid + suffix, schema: json }] : [];
  const { factoryPid } = Object(attributes);
  const ownPid = defaultPid(component, typeof pidPrefix === 'string' ? pidPrefix : '');
  const needs = objectsIn(dependencies).filter(({ kind }) => kind === 'configuration');
  return [
    ...use(factoryPid, '~', schema),
    ...needs.flatMap((need) => {
      const { pid } = Object(need.attributes);
      return pid === undefined && factoryPid ? use(factoryPid, '~', need.schema) : use(pid ?? ownPid, '', need.schema);
    }),
  ];
}

/** Only those that have a secret, and whose pid is a constant. */
export const secretUsesIn = (manifest: { components?: unknown; builders?: unknown } = {}): ConfigurationUse[] =>
  [...objectsIn(manifest.components), ...objectsIn(manifest.builders)]
    .flatMap(usesOf)
    .filter(({ schema }) => JSON.stringify(schema).includes('"writeOnly"'));
