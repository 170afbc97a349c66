// Runs the npm that came with Node, so that every setting in the user's .npmrc means what it always does.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, realpathSync } from 'node:fs';
import { copyFile, rm, symlink } from 'node:fs/promises';
import { delimiter, dirname, join } from 'node:path';
import { MortiseError } from 'mortise/runtime';
import { parseRecord } from '../storage/records.js';

const MOST_LINES = 15;

/** They win over an .npmrc that would have npm do something else, or somewhere else. */
const FLAGS = [
  '--json',
  '--global=false',
  '--location=project',
  '--workspaces=false',
  '--dry-run=false',
  '--force=false',
  '--audit=false',
  '--fund=false',
  '--update-notifier=false',
  '--foreground-scripts=false',
  '--loglevel=error',
  '--logs-max=0',
];

const FIXES: readonly (readonly [codes: RegExp, fix: string])[] = [
  [/^EINTEGRITY$/, 'What the registry sent is not what was published. Try again, or tell whoever runs the registry.'],
  [/^(E404|ETARGET|ENOVERSIONS)$/, 'Check the name, the version, and the registry in your .npmrc.'],
  [/^(E40[13]|ENEEDAUTH)$/, 'Check the credentials for that registry in your .npmrc.'],
  [/^(ECONN|ENOTFOUND|EAI_|E.*TIME|E.*UNREACH|E5\d\d|FETCH_)/, 'Check the network, and the registry in your .npmrc.'],
  [/^(ENOSPC|EDQUOT)$/, 'Free some space, and try again.'],
];

export interface NpmCall {
  /** The folder that npm takes for the project. It has a package.json. */
  readonly project: string;
  /** The host's folder, whose .npmrc counts. */
  readonly base: string;
  /** What to say if it fails, as in `Cannot fetch clock`. */
  readonly failure: string;
  readonly signal: AbortSignal;
  /** Default: false. */
  readonly runsScripts?: boolean;
}

function findNpm(failure: string): string {
  const folders = [dirname(process.execPath), ...(process.env.PATH ?? '').split(delimiter).filter(Boolean)];
  const cli = 'node_modules/npm/bin/npm-cli.js';
  for (const path of folders.flatMap((folder) => [cli, `../lib/${cli}`, 'npm'].map((each) => join(folder, each))))
    if (existsSync(path) && realpathSync(path).endsWith('npm-cli.js')) return realpathSync(path);
  throw new MortiseError('unavailable', {
    what: `${failure}: npm is neither beside Node nor on the PATH.`,
    fix: 'Install npm, or install the bundle from a folder that has its node_modules.',
  });
}

/** That of the project that `base` is in. */
function npmrcOf(base: string): string | undefined {
  for (let folder = base, last = ''; folder !== last; last = folder, folder = dirname(folder)) {
    if (existsSync(join(folder, '.npmrc'))) return join(folder, '.npmrc');
    if (existsSync(join(folder, 'package.json'))) break;
  }
  return undefined;
}

/** A URL can hold a password, also in its path or query, and a registry's own words can repeat a token. */
function reasonOf({ code, summary = '', detail = '' }: Record<string, unknown>): string {
  const [request] = /^E\d{3}$/.test(String(code)) ? (/\b(GET|POST) \S+/.exec(String(summary)) ?? ['']) : [];
  const lines = `${summary}\n${typeof code === 'number' || code === 'ERESOLVE' ? detail : ''}`.trim().split('\n');
  const text =
    request === undefined
      ? [lines[0], ...lines.slice(1).slice(-MOST_LINES)].join('\n')
      : `the registry answered ${String(code).slice(1)} to ${request || 'a request'}`;
  return text
    .replace(/\/\/[^\s/]*@/g, '//')
    .replace(/(:\/\/[^\s?]*)\?\S*/g, '$1')
    .replace(/(:\/\/[^\s/]+)\/\S+\/(?=\S)/g, '$1/…/');
}

/** Gives npm's output, and its exit code. Its process has ended by then, also if `signal` aborts. */
async function run(args: readonly string[], { base, failure, signal }: NpmCall): Promise<[string, number | null]> {
  signal.throwIfAborted();
  const isWindows = process.platform === 'win32';
  const child = fork(new URL('./npm-process.js', import.meta.url), [findNpm(failure), ...args], {
    cwd: existsSync(base) ? base : undefined,
    execArgv: [],
    detached: !isWindows,
    stdio: ['ignore', 'pipe', 'ignore', 'ipc'],
  });
  const kill = (): void => {
    try {
      if (child.pid) process.kill(isWindows ? child.pid : -child.pid, 'SIGKILL');
    } catch {
      // It has just ended.
    }
  };
  const chunks: Buffer[] = [];
  child.stdout?.on('data', (chunk: Buffer) => chunks.push(chunk));
  signal.addEventListener('abort', kill);
  const [code] = await once(child, 'close').finally(() => signal.removeEventListener('abort', kill));
  signal.throwIfAborted();
  return [Buffer.concat(chunks).toString(), code];
}

/** Gives what npm printed, as JSON. */
export async function npm(args: readonly string[], call: NpmCall): Promise<Record<string, unknown>> {
  const { project, base, failure, runsScripts } = call;
  const [npmrc, lent] = [npmrcOf(base), join(project, '.npmrc')];
  // A link, so that no credential is written to the storage. Windows keeps links for administrators.
  if (npmrc) await (process.platform === 'win32' ? copyFile : symlink)(npmrc, lent);
  // Some versions of npm run `prepare` in spite of --ignore-scripts, but none can without a shell.
  const scripts = runsScripts
    ? ['--ignore-scripts=false', '--dangerously-allow-all-scripts=true']
    : ['--ignore-scripts=true', `--script-shell=${join(project, 'package.json', 'no-shell')}`];
  const [output, exitCode] = await run([`--prefix=${project}`, ...FLAGS, ...scripts, ...args], call).finally(() =>
    rm(lent, { force: true }),
  );
  const result = parseRecord(output);
  const error = Object(result.error);
  // `npm outdated` exits with 1 whenever it lists something, which may even be a package named "error".
  const isList = args[0] === 'outdated' && Object.keys(result).length > 0 && !('summary' in error);
  if (exitCode === 0 || isList) return result;
  const code = typeof error.code === 'string' ? ` (${error.code})` : '';
  throw new MortiseError('unavailable', {
    what: `${failure}${code}: ${reasonOf(error) || `npm ended with ${exitCode ?? 'a signal'}`}`,
    fix: FIXES.find(([codes]) => codes.test(String(error.code)))?.[1] ?? 'Try the same with "npm install" to see more.',
  });
}
