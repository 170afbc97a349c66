import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { refusedConfiguration, unreadValues } from '../diagnostics/findings.js';
import { inSourceOrder } from '../diagnostics/locate.js';
import { Matches } from '../wiring/matches.js';
import { addedParts, pidsRead, type Wiring, withSame } from '../wiring/model.js';
import { openWiring } from '../wiring/open.js';
import { type ConfigurationReader, checkConfigurations, type GivenConfiguration, readersIn } from './configurations.js';
import { checkCycles } from './cycles.js';
import { checkGuards } from './guards.js';
import { checkInstances } from './instances.js';
import { checkProviders } from './providers.js';
import { checkServers } from './servers.js';
import { checkSleepers } from './sleepers.js';
import { checkStrays } from './strays.js';
import { checkVersions } from './versions.js';
import { warningsOf } from './warnings.js';

/** The options of `check`. */
export interface CheckOptions {
  /** The values of each pid that the application will start with. Without it, configurations are not checked. */
  readonly config?: Readonly<Record<string, object>>;
  /** The `same` that the runtime will be given. */
  readonly same?: string | readonly string[];
}

/** What `check` found. */
export interface CheckResult {
  /** If the code does not compile, these are its compile errors. */
  readonly diagnostics: readonly Diagnostic[];
  readonly componentCount: number;
}

const RULES = [checkProviders, checkCycles, checkInstances, checkSleepers, checkGuards, checkVersions];

/** Finds mistakes in the wiring of a folder, or of a file and what it imports. It runs none of that code. */
export function check(path = '.', { config, same }: CheckOptions = {}): Promise<CheckResult> {
  return checkWith(
    path,
    config && (async () => Object.entries(config).map(([pid, values]) => ({ pid, values }))),
    same,
  );
}

/** Is told the pids that are read, with `pid~` for a factory's, since what a file's name means depends on them. */
export type Configurations = (
  read: readonly string[],
  readers: readonly ConfigurationReader[],
  report: { refused(what: string): void; unread(what: string): void },
) => Promise<readonly GivenConfiguration[]>;

async function checkGiven(wiring: Wiring, configurations: Configurations): Promise<Diagnostic[]> {
  const found: Diagnostic[] = [];
  const given = await configurations(pidsRead(wiring) ?? [], readersIn(wiring), {
    refused: (what) => found.push(refusedConfiguration(what)),
    unread: (what) => found.push(unreadValues(what)),
  });
  return [...found, ...(await checkConfigurations(wiring, given))];
}

/** For the command, which knows where in its file each configuration is. */
export async function checkWith(
  path: string,
  configurations?: Configurations,
  same?: CheckOptions['same'],
): Promise<CheckResult> {
  const opened = openWiring(path);
  if (!opened.wiring) return { diagnostics: inSourceOrder(opened.diagnostics), componentCount: 0 };
  const { project } = opened;
  const wiring = same?.length ? withSame(opened.wiring, [same].flat()) : opened.wiring;
  const matches = new Matches(wiring);
  return {
    diagnostics: inSourceOrder([
      ...opened.diagnostics,
      ...checkStrays(project),
      ...warningsOf(project),
      ...RULES.flatMap((rule) => rule(wiring, matches)),
      ...checkServers(project, wiring, matches),
      ...(configurations ? await checkGiven(wiring, configurations) : []),
    ]),
    componentCount: addedParts(wiring).filter(({ kind }) => kind !== 'registration').length,
  };
}
