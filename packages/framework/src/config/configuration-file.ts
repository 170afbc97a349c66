// From a file's name and bytes to a pid and values.
import { parseJson } from './json.js';
import type { KeyPath, ParsedFile } from './parsed-file.js';
import { parseProperties } from './properties.js';
import { missingReference, type SubstitutionOptions, substitute } from './substitution.js';
import { fileError, readTextFile } from './text-file.js';

const EXTENSION = /\.(cfg\.json|cfg|properties|json|ya?ml|config)$/i;
/** Hidden files, which include Kubernetes' `..data`, and editors' locks. Other swap files have another extension. */
const SCRATCH = /^(\.|~\$)/;

const MOST_WARNINGS = 20;

const syntaxOf = (path: string): string | undefined => EXTENSION.exec(path)?.[1]?.toLowerCase();

export const isConfigurationFile = (name: string): boolean => EXTENSION.test(name) && !SCRATCH.test(name);

export const stemOf = (name: string): string => name.replace(EXTENSION, '');

/** The values as they are written. */
export async function parseConfigurationFile(path: string): Promise<ParsedFile> {
  const syntax = syntaxOf(path);
  if (syntax === 'config')
    throw fileError(`${path}: Felix's typed .config syntax is not read.`, 'Write the values in a .cfg.json file.');
  const text = await readTextFile(path, { latin1: true });
  if (text.trim() === '')
    throw fileError(`${path}:1: The file is empty.`, 'Write its values, or delete it to delete the configuration.');
  if (syntax === 'cfg' || syntax === 'properties') return parseProperties(path, text);
  if (syntax === 'json' || syntax === 'cfg.json') return parseJson(path, text, { typedKeys: syntax === 'cfg.json' });
  const { parseYaml } = await import('./yaml.js');
  return parseYaml(path, text);
}

/** The values with their references filled in. */
export async function readConfigurationFile(
  path: string,
  sources: Pick<SubstitutionOptions, 'variables' | 'env'>,
): Promise<ParsedFile> {
  const { values, warnings: earlier, lineOf, convert } = await parseConfigurationFile(path);
  const warnings = [...earlier];
  const placeOf = (key: KeyPath): string => `${path}:${lineOf(key)}`;
  const onMissing = (name: string, key: KeyPath): void => {
    if (warnings.length < MOST_WARNINGS) warnings.push(missingReference(placeOf(key), name, key));
  };
  const halveBackslashes = ['cfg', 'properties'].includes(syntaxOf(path) ?? '');
  const filled = substitute(values, { ...sources, halveBackslashes, onMissing, placeOf });
  return { values: convert?.(filled) ?? filled, warnings: warnings.slice(0, MOST_WARNINGS), lineOf };
}
