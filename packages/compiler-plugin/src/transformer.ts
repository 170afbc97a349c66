import { dirname } from 'node:path';
import { Analyser } from './analyse/analyser.js';
import { Scope } from './detect/scope.js';
import type { Diagnostic } from './diagnostics/diagnostic.js';
import { formatDiagnostics } from './diagnostics/format.js';
import { transformerFor } from './emit/transformer.js';
import ts from './load-typescript.cjs';
import { Packages } from './project/packages.js';

/** The options of `createTransformer`. */
export interface TransformerOptions {
  /** Default: throw an error that lists the file's diagnostics. */
  readonly onDiagnostic?: (diagnostic: Diagnostic) => void;
}

/** Fits `ts.TransformerFactory<ts.SourceFile>`. */
export type Transformer = (context: object) => <SourceFile extends object>(file: SourceFile) => SourceFile;

/** A `before` transformer for a `ts.Program` of TypeScript 6. */
export function createTransformer(
  program: { getTypeChecker(): object },
  { onDiagnostic }: TransformerOptions = {},
): Transformer {
  const typed = program as ts.Program;
  // Each major version numbers its kinds of syntax and type differently, so we would quietly misread the program.
  if (typed.getTypeChecker().getStringType?.().flags !== ts.TypeFlags.String) {
    throw new Error(
      `createTransformer needs a program of TypeScript ${ts.versionMajorMinor}, and this one is of another version.\n` +
        "Fix: Make the program with the copy that Mortise brings: import ts from 'mortise/typescript'.",
    );
  }
  const packages = new Packages(dirname(typed.getRootFileNames()[0] ?? '.'));
  const analyser = new Analyser(new Scope(typed, packages));
  const transformer: ts.TransformerFactory<ts.SourceFile> = (context) => {
    const transform = transformerFor(analyser, 'output')(context);
    return (file) => {
      const { diagnostics } = analyser.analyse(typed.getSourceFile(file.fileName) ?? file);
      if (onDiagnostic) for (const diagnostic of diagnostics) onDiagnostic(diagnostic);
      else if (diagnostics.length > 0) throw new Error(formatDiagnostics(diagnostics));
      return transform(file);
    };
  };
  return transformer as unknown as Transformer;
}
