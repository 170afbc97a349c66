import { relative } from 'node:path';
import type { Diagnostic, DiagnosticLocation } from './diagnostic.js';

/** The options of `formatDiagnostics`. */
export interface FormatOptions {
  /** Paths are shown relative to this folder. Default: the working directory. */
  readonly cwd?: string;
  readonly color?: boolean;
}

const STYLES = { place: 36, error: 31, warning: 33, gutter: 2, fix: 32 } as const;
type Paint = (style: keyof typeof STYLES, text: string) => string;

function codeFrame(
  { line, column, length, sourceLine }: DiagnosticLocation,
  severity: 'error' | 'warning',
  paint: Paint,
): string[] {
  if (sourceLine === '') return [];
  // Tabs are kept, so that the marks line up at any tab width.
  const indent = sourceLine.slice(0, column - 1).replace(/[^\t]/g, ' ');
  return [
    `  ${paint('gutter', `${line} |`)} ${sourceLine}`,
    `  ${paint('gutter', `${' '.repeat(String(line).length)} |`)} ${indent}${paint(severity, '^'.repeat(length))}`,
  ];
}

/** Each diagnostic as `file:line:column`, its message, a code frame and the fix. */
export function formatDiagnostics(
  diagnostics: readonly Diagnostic[],
  { cwd = process.cwd(), color = false }: FormatOptions = {},
): string {
  const paint: Paint = (style, text) => (color ? `\u001b[${STYLES[style]}m${text}\u001b[0m` : text);
  const format = ({ code, severity, message, fix, location }: Diagnostic): string => {
    const place = location && paint('place', `${relative(cwd, location.file)}:${location.line}:${location.column}`);
    return [
      `${place ? `${place} - ` : ''}${paint(severity, `${severity} ${code}`)}: ${message}`,
      ...(location ? codeFrame(location, severity, paint) : []),
      ...(fix ? [`  ${paint('fix', 'Fix:')} ${fix}`] : []),
    ].join('\n');
  };
  return diagnostics.map(format).join('\n\n');
}
