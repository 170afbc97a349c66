import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { inSourceOrder } from '../diagnostics/locate.js';
import { Matches } from '../wiring/matches.js';
import { addedParts } from '../wiring/model.js';
import { openWiring } from '../wiring/open.js';
import { checkConfigurations, type GivenConfiguration } from './configurations.js';
import { checkCycles } from './cycles.js';
import { checkGuards } from './guards.js';
import { checkInstances } from './instances.js';
import { checkProviders } from './providers.js';
import { checkStrays } from './strays.js';
import { checkVersions } from './versions.js';

export interface CheckOptions {
  /** What the application will be started with. Without it, configurations are not checked. */
  readonly configurations?: readonly GivenConfiguration[];
}

export interface CheckResult {
  /** Each has a `severity`. If the code does not compile, these are its compile errors. */
  readonly diagnostics: readonly Diagnostic[];
  readonly componentCount: number;
}

const RULES = [checkProviders, checkCycles, checkInstances, checkGuards, checkVersions];

const withSeverity = (diagnostics: readonly Diagnostic[]): Diagnostic[] =>
  inSourceOrder(diagnostics.map(({ code, severity = 'error', ...rest }) => ({ code, severity, ...rest })));

/** Finds mistakes in the wiring of a folder, or of a file and what it imports. It runs none of that code. */
export async function check(path = '.', { configurations }: CheckOptions = {}): Promise<CheckResult> {
  const opened = openWiring(path);
  if (!opened.wiring) return { diagnostics: withSeverity(opened.diagnostics), componentCount: 0 };
  const { wiring, project } = opened;
  const matches = new Matches(wiring);
  return {
    diagnostics: withSeverity([
      ...opened.diagnostics,
      ...checkStrays(project),
      ...RULES.flatMap((rule) => rule(wiring, matches)),
      ...(configurations ? await checkConfigurations(wiring, configurations) : []),
    ]),
    componentCount: addedParts(wiring).filter(({ kind }) => kind !== 'registration').length,
  };
}
