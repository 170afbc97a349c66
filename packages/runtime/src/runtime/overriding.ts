// What the framework needs to lay the environment over a runtime's configurations.
import type { Problem } from '../configuration/json.js';
import type { Node } from '../configuration/json-schema.js';
import { Overlay, type Override } from '../configuration/overrides.js';
import { Shape, shapeOf } from '../configuration/shape.js';
import type { Reader } from '../configuration/validate.js';
import type { Logger, Runtime } from '../model/context.js';
import { kernelOf } from './view.js';

/** Is told a pid, or `pid~` for a factory, and as much as is known of a reader's schema. */
export type SchemaListener = (subject: string, root: Node | undefined) => void;

/** Calls the listener for each reader there is, and for each later one before that sees any values. Returns its undo. */
export function followSchemas(runtime: Runtime, listener: SchemaListener): () => void {
  const { configurations, scheduler } = kernelOf(runtime);
  const tell = (subject: string, { schema }: Reader): void => listener(subject, schema && shapeOf(schema).root);
  configurations.readerListeners.add(tell);
  scheduler.run(() => {
    for (const [subject, reader] of configurations.allReaders()) tell(subject, reader);
  });
  return () => configurations.readerListeners.delete(tell);
}

/** Runs `work` once all the components of one `add` are declared, and before any of them starts. */
export function afterDeclaring(runtime: Runtime, work: () => void): void {
  const { scheduler } = kernelOf(runtime);
  scheduler.run(() => scheduler.enqueue({ work }));
}

const overlayOf = (overrides: readonly Override[]): Overlay | undefined =>
  overrides.length > 0 ? new Overlay(overrides) : undefined;

/** Replaces the overrides of a pid, whether its readers accept them or not. */
export function setOverrides(runtime: Runtime, pid: string, overrides: readonly Override[]): void {
  const { configurations, scheduler, reporter } = kernelOf(runtime);
  scheduler.run(() => {
    if (!configurations.override(pid, overlayOf(overrides))) return;
    reporter.emit({ kind: 'configuration', change: configurations.get(pid) ? 'updated' : 'deleted', pid });
  });
}

/** Why the readers would refuse the pid with these overrides. */
export const problemsUnder = (
  runtime: Runtime,
  pid: string,
  overrides: readonly Override[],
): (Problem & { readonly component: string })[] => {
  const { configurations } = kernelOf(runtime);
  return configurations.problemsWith(pid, configurations.given(pid) ?? {}, overlayOf(overrides));
};

/** Whether the pid has values apart from its overrides. */
export const isGiven = (runtime: Runtime, pid: string): boolean =>
  kernelOf(runtime).configurations.given(pid) !== undefined;

/** The keys that are secret because of where their values came from, for another runtime that gets those. */
export const markedSecrets = (runtime: Runtime, pid: string): readonly string[] =>
  kernelOf(runtime).configurations.markedSecrets(pid);

export const markSecrets = (runtime: Runtime, pid: string, paths: readonly string[]): void =>
  void kernelOf(runtime).configurations.markSecrets(pid, paths);

/** Makes the secrets of a JSON Schema known, although the component that reads the subject with it is not there. */
export function expectReader(runtime: Runtime, subject: string, name: string, json: object): void {
  const { configurations } = kernelOf(runtime);
  const { secrets: paths, root } = new Shape(json as Node, json as Node);
  if (paths.length === 0) return;
  configurations.absent.add(subject, { name, paths, root });
  for (const pid of [subject, ...configurations.members(subject)])
    configurations.holdSecrets(pid, configurations.get(pid), configurations.secretPaths(pid));
}

/** Has `config.sources` name a file for what `config.update` was last given under the pid. Finding the line is slow. */
export function attributeToFile(runtime: Runtime, pid: string, place: () => string): void {
  const { configurations } = kernelOf(runtime);
  const values = configurations.given(pid);
  if (values) configurations.attributed.set(pid, { values, place });
}

export const loggerOf = (runtime: Runtime): Logger => kernelOf(runtime).reporter.logger;
