// What the output of a file with no Mortise code depends on: an imported type decides whether an import stays, and a
// `const enum` is written out in place.
import { createHash } from 'node:crypto';
import ts from '../load-typescript.cjs';
import { importsOf } from '../project/internals.js';

export const digestOf = (...parts: unknown[]): string =>
  createHash('sha256').update(JSON.stringify(parts)).digest('hex');

const AUGMENTS = /\bdeclare\s+(global|module)\b/;

export class Fingerprints {
  readonly #files = new Map<ts.SourceFile, { readonly digest: string; readonly imports: readonly ts.SourceFile[] }>();
  readonly #shared: string;

  constructor(private readonly program: ts.Program) {
    // These count for every file, with no import.
    const ambient = program
      .getSourceFiles()
      .filter((file) => !program.isSourceFileDefaultLibrary(file))
      .filter((file) => !ts.isExternalModule(file) || AUGMENTS.test(file.text));
    this.#shared = digestOf(ts.version, program.getCompilerOptions(), this.#digestsFrom(ambient));
  }

  of(file: ts.SourceFile): string {
    return digestOf(this.#shared, this.#digestsFrom([file]));
  }

  #digestsFrom(files: readonly ts.SourceFile[]): string[] {
    const reached = new Set(files);
    const digests: string[] = [];
    for (const file of reached) {
      const facts = this.#files.get(file) ?? {
        digest: digestOf(file.fileName, file.text),
        imports: importsOf(this.program, file).map((each) => each.file),
      };
      this.#files.set(file, facts);
      digests.push(facts.digest);
      for (const imported of facts.imports) reached.add(imported);
    }
    return digests;
  }
}
