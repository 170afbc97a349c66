// The words of `dm`, which are those of Felix Dependency Manager.
import { UsageError } from '../errors.js';
import { readCount } from './arguments.js';

export interface DmOptions {
  nodeps?: boolean;
  compact?: boolean;
  notavail?: boolean;
  wtf?: boolean;
  stats?: boolean;
  top?: number;
  services?: string;
  components?: string;
  componentIds?: string;
  bundleIds?: string;
}

const SWITCHES = { nodeps: ['nd'], compact: ['cp'], notavail: ['na'], wtf: [], stats: ['stat', 'st'] };
const SELECTORS = { services: ['s'], components: ['c'], componentIds: ['cid', 'ci'], bundleIds: ['bid', 'bi', 'b'] };

export const DM_WORDS: readonly string[] = [...Object.keys(SWITCHES), 'top', ...Object.keys(SELECTORS)];

const optionIn = <K extends string>(options: Record<K, readonly string[]>, word: string): K | undefined =>
  (Object.keys(options) as K[]).find((name) => name === word || options[name].includes(word));

export const selectorNamed = (word: string): keyof typeof SELECTORS | undefined => optionIn(SELECTORS, word);

/** `properties` are the framework's, some of which set defaults. */
export function readDmOptions(args: readonly string[], properties: Readonly<Record<string, string>>): DmOptions {
  const options: DmOptions = {
    compact: properties['dependencymanager.compact']?.trim().toLowerCase() === 'true',
    services: properties['dependencymanager.services'],
    components: properties['dependencymanager.components'],
  };
  const words = [...args];
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    const flag = optionIn(SWITCHES, word);
    const selector = selectorNamed(word);
    if (flag) options[flag] = true;
    else if (word === 'top') options.top = /^-?\d/.test(words[0] ?? '') ? readCount(words.shift(), 'a count') : 10;
    else if (!selector) throw new UsageError(`"${word}" is not an option of dm. "help dm" lists them.`);
    else if (words.length === 0) throw new UsageError(`"${word}" must be followed by what to select.`);
    else options[selector] = words.shift();
  }
  return options;
}
