import { Component, ServiceDependency } from 'mortise';
import type { Dictionary } from './dictionaries.js';

@Component
export class SpellChecker {
  @ServiceDependency dictionaries!: Dictionary[];

  unknownWords(text: string): string[] {
    return text.split(' ').filter((word) => !this.dictionaries.some((dictionary) => dictionary.has(word)));
  }
}
