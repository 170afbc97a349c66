// "mortise run" uses this too, so it must not load TypeScript.
import type { Diagnostic, DiagnosticLocation } from '../diagnostics/diagnostic.js';
import { unreadConfiguration } from '../diagnostics/findings.js';
import { nearest } from '../diagnostics/suggest.js';

/** A warning if none of `read` is for the pid. `read` has `pid~` for a factory's, and is absent if not known. */
export function checkPidIsRead(
  given: { readonly pid: string; readonly location?: DiagnosticLocation },
  read: readonly string[] | undefined,
): Diagnostic | undefined {
  const { pid } = given;
  const [, family = pid, name] = /^(.*?)~(.*)$/s.exec(pid) ?? [];
  if (!read || read.includes(pid) || (name !== undefined && read.includes(`${family}~`))) return undefined;
  const near = nearest(pid, read) ?? nearest(family, read);
  return {
    ...unreadConfiguration(pid, near?.endsWith('~') ? near + (name ?? 'NAME') : near),
    location: given.location,
  };
}
