// From a file to its values.
import { syntaxOf } from './extensions.js';
import { parseJson } from './json.js';
import type { KeyPath, ParsedFile } from './parsed-file.js';
import { parseProperties } from './properties.js';
import type { FilledReference } from './references.js';
import { type Sources, substitute } from './substitution.js';
import { fileError, readTextFile } from './text-file.js';

const MOST_WARNINGS = 20;

export interface FileReading extends ParsedFile {
  readonly path: string;
  /** As it is written, and so without what its references take from the environment. */
  readonly text: string;
  /** The values that were filled in from variables. */
  readonly references?: readonly FilledReference[];
}

/** The values as they are written. `given` stands in for the text of the file. */
export async function parseConfigurationFile(path: string, given?: string): Promise<FileReading> {
  const syntax = syntaxOf(path);
  if (syntax === 'config')
    throw fileError(`${path}: Felix's typed .config syntax is not read.`, 'Write the values in a .cfg.json file.');
  const text = given ?? (await readTextFile(path, { latin1: true }));
  if (text.trim() === '')
    throw fileError(`${path}:1: The file is empty.`, 'Write its values, or delete it to delete the configuration.');
  if (syntax === 'cfg' || syntax === 'properties') return { ...parseProperties(path, text), path, text };
  if (syntax === 'json' || syntax === 'cfg.json')
    return { ...parseJson(path, text, { typedKeys: syntax === 'cfg.json' }), path, text };
  const { parseYaml } = await import('./yaml.js');
  return { ...parseYaml(path, text), path, text };
}

/** The values with their references filled in. */
export async function readConfigurationFile(path: string, sources: Sources, given?: string): Promise<FileReading> {
  const { values, warnings: earlier, lineOf, convert, text } = await parseConfigurationFile(path, given);
  const warnings = earlier.slice(0, MOST_WARNINGS);
  const halveBackslashes = ['cfg', 'properties'].includes(syntaxOf(path) ?? '');
  const references: FilledReference[] = [];
  const filled = substitute(values, {
    ...sources,
    halveBackslashes,
    onVariable: (key, written, text) => references.push({ key, written, halveBackslashes, text }),
    placeOf: (key: KeyPath) => `${path}:${lineOf(key)}`,
    warn: (message) => warnings.length < MOST_WARNINGS && warnings.push(message()),
  });
  return { values: convert?.(filled) ?? filled, warnings, lineOf, path, text, references };
}
