// What the framework needs to keep two runtimes in step, when a bundle runs in a process of its own.
import { maskKeys } from '../configuration/masking.js';
import { secretPathsOf } from '../configuration/secret-keys.js';
import { shapeOf } from '../configuration/shape.js';
import type { Reader } from '../configuration/validate.js';
import { pathOf } from '../core/participant.js';
import { inventoryOf } from '../deployments/inventory.js';
import type { Addable, Runtime } from '../model/context.js';
import type { Guard } from '../model/guards.js';
import { fullNameOf } from '../model/keys.js';
import type { Properties } from '../properties.js';
import { describeGuard } from '../services/closed-guards.js';
import { specOfOne } from './addables.js';
import { isolatedOwners } from './disable-preview.js';
import { disabledOf } from './disabled.js';
import { warnOfRenames } from './disabled-renames.js';
import { watchNarrowing } from './narrowed-guards.js';
import { kernelOf, ownerOf } from './view.js';

/** A reader of configurations, as JSON. */
export interface ReaderDescription extends Omit<Reader, 'schema' | 'owners'> {
  /** A pid, or `pid~` for all the configurations of a factory. */
  readonly subject: string;
  readonly schema: object | undefined;
  /** The JSON Schema is what it validates with, and not only a description of that. */
  readonly isExact: boolean;
}

/** The listener is called before each reader sees any values, and what it returns when that reader has gone. */
export function followReaders(runtime: Runtime, listener: (reader: ReaderDescription) => () => void): void {
  kernelOf(runtime).configurations.onDeclare = (subject, { owners: _, ...reader }) =>
    listener({
      ...reader,
      subject,
      secret: secretPathsOf(reader),
      schema: reader.schema && shapeOf(reader.schema).json,
      isExact: !reader.schema || reader.schema['~standard'].vendor === 'mortise',
    });
}

/** Gives a reader that runs elsewhere its say in updates and secrets. Returns a function that undoes this. */
export function declareReader(runtime: Runtime, subject: string, reader: Reader): () => void {
  const { scheduler, configurations } = kernelOf(runtime);
  return scheduler.run(() => configurations.declare(subject, { ...reader, owners: pathOf(ownerOf(runtime)) }));
}

/** The id or the class's name of the service that a component adapts or wraps. */
export function targetServiceOf(component: Addable): string | undefined {
  const target = specOfOne(component)?.traits.target;
  return target && 'key' in target ? fullNameOf(target.key) : undefined;
}

/** Those that are added, and those that are closed. */
export function guardsIn(runtime: Runtime): Guard[] {
  const { root, registry } = kernelOf(runtime);
  const added = inventoryOf(root).deployments.flatMap(({ definition: { name, traits } }) =>
    traits.target?.kind === 'aspect' && traits.target.guard ? describeGuard(name, traits.target) : [],
  );
  return [
    ...added,
    ...[...registry.closedGuards.values()].flatMap((closed) => Array.from(closed, ({ guard }) => guard)),
  ];
}

/** For a change of code that is more than a `replace`. What it returns warns of the guards that cover less by then. */
export const watchGuardsIn = (runtime: Runtime): (() => void) => watchNarrowing(kernelOf(runtime));

/** The listener hears of the names that are disabled now, and of each change until this child has stopped. */
export function followDisabled(runtime: Runtime, listener: (name: string, isDisabled: boolean) => void): void {
  const { names, listeners } = disabledOf(kernelOf(runtime));
  for (const name of names) listener(name, true);
  listeners.add(listener);
  ownerOf(runtime).subscribe(() => listeners.delete(listener));
}

/** As `disable` and `enable`, for a name that this runtime may not have. */
export const mirrorDisabled = (runtime: Runtime, name: string, isDisabled: boolean): Promise<void> =>
  disabledOf(kernelOf(runtime)).set(ownerOf(runtime), name, isDisabled);

/** For code that has changed without `handle.replace`. It gets the names of the components. */
export const warnOfRenamesIn = (runtime: Runtime, before: readonly string[], after: readonly string[]): void =>
  kernelOf(runtime).scheduler.run(() => warnOfRenames(kernelOf(runtime), before, after));

/** What an instance that is not running would publish, as far as that is known, and masked as in `inspect`. */
export function expectedPropertiesOf(runtime: Runtime, name: string): Properties {
  const { directory, secrets } = kernelOf(runtime);
  const { properties = {} } = directory.named(name).instances.find((each) => each.name === name) ?? {};
  return maskKeys(properties, () => false, '', secrets.text.bind(secrets)) as Properties;
}

/** What is added through this child stands for another process, which `previewDisable` cannot see into. */
export const markIsolated = (runtime: Runtime): void => void isolatedOwners.add(ownerOf(runtime));
