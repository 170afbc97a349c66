import ts from '../load-typescript.cjs';
import type { Diagnostic, DiagnosticLocation } from './diagnostic.js';

const TOP_LEVEL_AWAIT_IN_COMMONJS = 1309;

export function locateSpan(file: ts.SourceFile, start: number, length: number): DiagnosticLocation {
  const { line, character } = file.getLineAndCharacterOfPosition(start);
  const sourceLine = file.text.slice(start - character, file.getLineEndOfPosition(start)).trimEnd();
  const visible = Math.max(1, Math.min(length, sourceLine.length - character));
  return { file: file.fileName, line: line + 1, column: character + 1, length: visible, sourceLine };
}

export function locate(node: ts.Node): DiagnosticLocation {
  return locateSpan(node.getSourceFile(), node.getStart(), node.getWidth());
}

export function fromTypeScript({ code, messageText, file, start, length }: ts.Diagnostic): Diagnostic {
  return {
    code: `TS${code}`,
    severity: 'error',
    message: ts.flattenDiagnosticMessageText(messageText, '\n'),
    ...(code === TOP_LEVEL_AWAIT_IN_COMMONJS && {
      fix: 'Put "type": "module" in package.json, or name the file .mts.',
    }),
    location: file && start !== undefined ? locateSpan(file, start, length ?? 1) : undefined,
  };
}

export function inSourceOrder(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const unique = new Map(diagnostics.map((diagnostic) => [JSON.stringify(diagnostic), diagnostic]));
  return [...unique.values()].sort(({ location: a }, { location: b }) => {
    if (!a || !b) return Number(Boolean(a)) - Number(Boolean(b));
    return a.file.localeCompare(b.file, 'en') || a.line - b.line || a.column - b.column;
  });
}
