// Configurations against the components that read them. A real runtime validates, as it would at the start.

import { schema } from 'mortise/ajv';
import { component, configuration, createRuntime, factoryComponent, MortiseError } from 'mortise/runtime';
import { partsOf } from '#runtime';
import type { Diagnostic, DiagnosticLocation } from '../diagnostics/diagnostic.js';
import { missingConfiguration, refusedConfiguration, unreadValues } from '../diagnostics/findings.js';
import { addedParts, type ConfigurationUse, type Part, pidsRead, type Wiring } from '../wiring/model.js';
import { checkPidIsRead } from './pids.js';
import { nameOf } from './wording.js';

export interface GivenConfiguration {
  readonly pid: string;
  readonly values: object;
  /** Where findings about it point. */
  readonly location?: DiagnosticLocation;
  /** That has been reported already. */
  readonly isRefused?: boolean;
}

export interface ConfigurationReader {
  readonly name: string;
  /** A pid, or `pid~` for a factory's. */
  readonly subject: string;
  readonly schema?: object;
}

export const readersIn = (wiring: Wiring): ConfigurationReader[] =>
  addedParts(wiring).flatMap(({ name, configurations }) =>
    configurations.flatMap(({ pid, factory, schema }) =>
      pid ? { name, subject: factory ? `${pid}~` : pid, schema } : [],
    ),
  );

/** It waits for a service that never comes, so it has a say in the values and builds nothing. */
function standInFor({ name, hasDefaults, lazyBy }: Part, { pid, factory, schema: json }: ConfigurationUse): object[] {
  if (!pid || !json) return [];
  const key = configuration(pid, schema(hasDefaults ? { ...json, required: [] } : json));
  const builder = factory
    ? factoryComponent(name, key, lazyBy ? { lazy: { by: lazyBy } } : {})
    : component(name).withConfiguration(key);
  return [builder.withService({ id: 'never' })];
}

async function findRefused(parts: readonly Part[], given: readonly GivenConfiguration[]): Promise<Diagnostic[]> {
  const warnings: string[] = [];
  const runtime = createRuntime({
    logger: { warn: (message) => warnings.push(String(message)), error: console.error },
  });
  for (const part of parts) runtime.add(part.configurations.flatMap((use) => standInFor(part, use)));
  const findings: Diagnostic[] = [];
  for (const entry of given.filter(({ isRefused }) => !isRefused)) {
    await runtime.config.update(entry.pid, entry.values).catch((error: unknown) => {
      if (!(error instanceof MortiseError)) throw error;
      findings.push({ ...refusedConfiguration(partsOf(error).what), location: entry.location });
    });
    for (const warning of warnings.splice(0)) findings.push({ ...unreadValues(warning), location: entry.location });
  }
  await runtime.stop();
  return findings;
}

export async function checkConfigurations(wiring: Wiring, given: readonly GivenConfiguration[]): Promise<Diagnostic[]> {
  const parts = addedParts(wiring);
  const present = new Set([...given.map(({ pid }) => pid), ...wiring.updatedPids]);
  const missing = parts.flatMap((part) =>
    part.configurations.flatMap(({ pid, required, location }) =>
      pid && required && !present.has(pid) && !present.has(undefined)
        ? { ...missingConfiguration(nameOf(part), pid), location }
        : [],
    ),
  );
  const read = pidsRead(wiring);
  const unread = given.flatMap((entry) => checkPidIsRead(entry, read) ?? []);
  return [...(await findRefused(parts, given)), ...unread, ...missing];
}
