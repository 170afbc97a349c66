import { Component, ConfigurationDependency } from 'mortise';
import type { Dictionary } from 'spell-api';

const WORDS = new Set(['hello', 'world', 'welcome', 'to', 'the', 'workshop']);

@Component({ properties: { lang: 'en' } })
export class English implements Dictionary {
  @ConfigurationDependency({ pid: 'english', required: false }) options?: { extra?: string[] };

  has(word: string): boolean {
    return WORDS.has(word) || this.options?.extra?.includes(word) === true;
  }
}
