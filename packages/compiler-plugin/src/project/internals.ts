// What TypeScript's own watch mode uses, and its typings leave out. Our dependency is pinned to one minor version.
import type ts from 'typescript';

interface InternalProgram {
  getResolvedModuleFromModuleSpecifier(
    specifier: ts.StringLiteralLike,
    file: ts.SourceFile,
  ): ts.ResolvedModuleWithFailedLookupLocations | undefined;
  emit(
    file: ts.SourceFile,
    write: ts.WriteFileCallback,
    cancellation: undefined,
    onlyDeclarations: true,
    transformers: undefined,
    whateverTheOptions: true,
  ): ts.EmitResult;
}

export interface Import {
  readonly specifier: string;
  readonly file: ts.SourceFile;
}

/** The imports of a file that lead to a file of the program. It costs no walk of the syntax and no checker. */
export function importsOf(program: ts.Program, importer: ts.SourceFile): Import[] {
  const { imports } = importer as unknown as { imports: readonly ts.StringLiteralLike[] };
  return imports.flatMap((literal) => {
    const found = (program as unknown as InternalProgram).getResolvedModuleFromModuleSpecifier(literal, importer);
    const file = found?.resolvedModule && program.getSourceFile(found.resolvedModule.resolvedFileName);
    return file ? { specifier: literal.text, file } : [];
  });
}

/** The text of the file's `.d.ts`, whether or not the project emits any. */
export function declarationsOf(program: ts.Program, file: ts.SourceFile): string {
  let declarations = '';
  const write = (path: string, text: string): void => {
    if (!path.endsWith('.map')) declarations = text;
  };
  (program as unknown as InternalProgram).emit(file, write, undefined, true, undefined, true);
  return declarations;
}
