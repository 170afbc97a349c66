import type { ConfigurationEntry, ConfigurationProblem } from 'mortise/runtime';
import { createContext } from 'react';
import { type ConfigurationView, isKeptSecret } from '../../src/protocol.js';
import type { Schema } from './schema.js';

/** What every field of a form needs to know. */
export interface FormFacts {
  readonly root: Schema;
  /** Dotted paths. */
  readonly secrets: readonly string[];
  readonly problems: readonly ConfigurationProblem[];
  readonly sources: readonly ConfigurationEntry[];
  /** The values before any edit. */
  readonly saved?: unknown;
}

export const Facts = createContext<FormFacts>({ root: {}, secrets: [], problems: [], sources: [] });

const hiddenKeysIn = (value: unknown): string[] =>
  Object.entries(typeof value === 'object' && value !== null ? value : {}).flatMap(([key, item]) =>
    isKeptSecret(item) ? (Array.isArray(value) ? [] : key) : hiddenKeysIn(item),
  );

/** The server hides more than the readers declare: a mounted secret, a mistyped key, and all that nothing reads. */
export const secretsOf = ({ readers, values }: ConfigurationView): string[] => [
  ...readers.flatMap(({ secrets }) => secrets),
  ...hiddenKeysIn(values),
];
