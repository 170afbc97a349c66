import { type Bundle, BundleAdapterService, Start } from 'mortise';
import { type Dictionary, wordsOf } from 'spell-api';

/** An extender: it makes a dictionary of each active bundle that has a `word-list` header. */
@BundleAdapterService({ filter: '(word-list=*)', stateMask: 'active', propagate: ['lang'] })
export class WordList implements Dictionary {
  #words = new Set<string>();

  constructor(private readonly bundle: Bundle) {}

  @Start async read(): Promise<void> {
    const path = String(this.bundle.headers['word-list']);
    const file = this.bundle.resource(path);
    if (!file) throw new Error(`${this.bundle.name} has no file ${path}.`);
    this.#words = new Set(wordsOf(await file.text()));
  }

  has(word: string): boolean {
    return this.#words.has(word);
  }
}
