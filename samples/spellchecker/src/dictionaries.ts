import { AspectService, Component, ConfigurationDependency } from 'mortise';

export interface Dictionary {
  has(word: string): boolean;
}

interface Words {
  /** @default [] */
  words: string[];
}

interface DictionaryConfig extends Words {
  /** @minLength 2 */
  lang: string;
}

/** One instance for each configuration "dictionary~NAME", published with its language. */
@Component({ factoryPid: 'dictionary', propagate: ['lang'] })
export class WordList implements Dictionary {
  constructor(private readonly config: DictionaryConfig) {}

  has(word: string): boolean {
    return this.config.words.includes(word);
  }
}

/** Stands in front of each English dictionary for as long as there is a configuration "jargon". */
@AspectService({ filter: { lang: 'en' } })
export class Jargon implements Dictionary {
  @ConfigurationDependency({ pid: 'jargon' }) config!: Words;

  constructor(private readonly next: Dictionary) {}

  has(word: string): boolean {
    return this.config.words.includes(word) || this.next.has(word);
  }
}
