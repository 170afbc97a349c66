// An application's wiring, as far as it is known without running it. `check` and `graph` both read this.
import type { Properties } from 'mortise/runtime';
import type { DiagnosticLocation } from '../diagnostics/diagnostic.js';
import type { Fact } from '../manifest/format.js';
import type { JsonSchema } from '../schema/json-schema.js';

export interface Service {
  /** Equal for one service, whichever package speaks of it. */
  readonly key: string;
  readonly id: string;
  /** The id without package names. */
  readonly name: string;
  /** The copy of the declaring package that this use of the service sees. */
  readonly from?: { readonly name: string; readonly version?: string };
  readonly providedAtRuntime: boolean;
}

export interface Need {
  readonly service: Service;
  /** The field, method or parameter, if it has a name. */
  readonly member: string;
  readonly location: DiagnosticLocation;
  /** False also where only the running code knows. */
  readonly required: boolean;
  /** It holds one match, where others hold or see them all. */
  readonly single: boolean;
  /** It is a constructor argument. */
  readonly fixed: boolean;
  readonly filter?: Fact;
  /** The properties in which a match must equal the instance. */
  readonly same?: Fact;
  /** Something besides `filter` picks among the matches: `same`, or the settings from `init`. */
  readonly narrowed: boolean;
}

export interface ConfigurationUse {
  /** Absent if only the running code knows. */
  readonly pid?: string;
  /** It reads each `pid~NAME`. */
  readonly factory: boolean;
  readonly required: boolean;
  /** A change can end the object, and is not just passed to a callback. */
  readonly restarts: boolean;
  readonly schema?: JsonSchema;
  readonly location: DiagnosticLocation;
}

/** A component, or a call of `register`. */
export interface Part {
  readonly name: string;
  readonly kind: 'component' | 'aspect' | 'adapter' | 'factory' | 'registration';
  /** For a library's part, where the application adds it. */
  readonly location: DiagnosticLocation;
  readonly library?: string;
  /** A `possible` part counts as a provider, but is not checked. One that a library only `offered` is neither. */
  readonly presence: 'added' | 'possible' | 'offered';
  readonly provides: readonly Service[];
  /** It is an interceptor. One with no target is on the services of every key that match. */
  readonly intercepts?: { readonly filter: Fact | undefined };
  /** What an aspect wraps or an adapter adapts. */
  readonly target?: Need;
  readonly needs: readonly Need[];
  readonly configurations: readonly ConfigurationUse[];
  readonly hasDefaults: boolean;
  /** The custom sources that it depends on, as they are written. */
  readonly sources: readonly string[];
  readonly properties: Properties;
  /** The properties that may be set or changed at run time. */
  readonly open: 'all' | readonly string[];
  readonly ranking?: number;
  readonly hasComputedRanking?: boolean;
  readonly guard: boolean;
  readonly overlaps?: boolean;
  /** The key by which it is lazy. */
  readonly lazyBy?: string;
  readonly optsOutOfSame?: boolean;
}

export interface Wiring {
  readonly parts: readonly Part[];
  /** The pids that code passes to `config.update` and `config.get`; `undefined` for one that is not a constant. */
  readonly updatedPids: readonly (string | undefined)[];
  readonly fetchedPids: readonly (string | undefined)[];
  /** Where a service is published under a key that is not known. */
  readonly unknownKeys: readonly DiagnosticLocation[];
}

export const needsOf = ({ target, needs }: Part): readonly Need[] => (target ? [target, ...needs] : needs);

export const addedParts = ({ parts }: Wiring): Part[] => parts.filter(({ presence }) => presence === 'added');

/** The pids that are read, with `pid~` for a factory's. There is no answer if some are only known at run time. */
export function pidsRead({ parts, fetchedPids }: Wiring): string[] | undefined {
  const uses = parts.filter(({ presence }) => presence !== 'offered').flatMap((part) => part.configurations);
  const pids = [...uses.map(({ pid, factory }) => (pid && factory ? `${pid}~` : pid)), ...fetchedPids];
  return pids.every((pid) => pid !== undefined) ? [...new Set(pids)] : undefined;
}

/** As it is in a runtime with that `same`. A single component has no tenant to be narrowed to, unless it says so itself. */
export function withSame(wiring: Wiring, keys: readonly string[]): Wiring {
  const parts = wiring.parts.map((part): Part => {
    if (part.optsOutOfSame || part.kind === 'registration' || part.kind === 'component') return part;
    const needs = part.needs.map((need) => ({ ...need, narrowed: true }));
    return { ...part, needs, open: part.open === 'all' ? 'all' : [...part.open, ...keys] };
  });
  return { ...wiring, parts };
}
