import { AdapterService, AspectService, Component, ConfigurationDependency, ServiceDependency, Start } from 'mortise';

export interface Dictionary {
  has(word: string): boolean;
}
export interface Completer {
  complete(prefix: string): string[];
}
export interface Log {
  info(message: string): void;
}

interface DictionaryConfig {
  /** @minLength 2 */
  lang: string;
  /** @default [] */
  words: string[];
}

@Component({ factoryPid: 'dictionary', propagate: ['lang'] })
export class WordList implements Dictionary {
  constructor(private readonly config: DictionaryConfig) {}
  has(word: string) {
    return this.config.words.includes(word);
  }
}

@AspectService({ ranking: 10, filter: '(lang=en)' })
export class IgnoreCase implements Dictionary {
  constructor(private readonly next: Dictionary) {}
  has(word: string) {
    return this.next.has(word.toLowerCase());
  }
}

@AdapterService()
export class Completion implements Completer {
  constructor(private readonly words: Dictionary) {}
  complete(prefix: string) {
    return [`${prefix}s`].filter((word) => this.words.has(word));
  }
}

@Component()
export class SpellChecker {
  @ServiceDependency({ required: false }) dictionaries!: Dictionary[];
  @ConfigurationDependency({ pid: 'spelling', required: false }) options?: { strict?: boolean };
  constructor(private readonly log: Log) {}
  @Start async start() {
    this.log.info('ready');
  }
}
