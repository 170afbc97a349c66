import type { Diagnostic } from 'mortise/compiler';
// Not through mortise/compiler, which loads TypeScript.
import { formatDiagnostics } from '#compiler/diagnostics/format';

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export const failureReport = (diagnostics: readonly Diagnostic[], { color }: { readonly color: boolean }): string =>
  `${formatDiagnostics(diagnostics, { color })}\n\nFound ${counted(diagnostics.length, 'error')}.`;
