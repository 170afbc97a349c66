import type { Diagnostic } from 'mortise/compiler';
// Not through mortise/compiler, which loads TypeScript.
import { formatDiagnostics } from '#compiler/diagnostics/format';
import type { Terminal } from './terminal.js';

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export function reportWarnings(warnings: readonly Diagnostic[], terminal: Terminal): void {
  if (warnings.length > 0) terminal.report(formatDiagnostics(warnings, { color: terminal.color }));
}

export const failureReport = (diagnostics: readonly Diagnostic[], { color }: { readonly color: boolean }): string =>
  `${formatDiagnostics(diagnostics, { color })}\n\nFound ${counted(diagnostics.length, 'error')}.`;
