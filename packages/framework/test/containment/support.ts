import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { onTestFinished } from 'vitest';
import type { Stage } from '../bundles/support.js';

const urlOf = (name: string) => JSON.stringify(pathToFileURL(createRequire(import.meta.url).resolve(name)).href);

export interface Program {
  options?: object;
  /** Code that runs before the framework starts. */
  before?: string;
  /** Code that runs once it has started. The framework is then stopped, and the program says `end`. */
  after?: string;
  flags?: string[];
  /** The process is killed when it says this. */
  killAt?: string;
}

export interface Ending {
  /** The exit code, or the signal. */
  status: number | string;
  said: string[];
  /** What went to the logger. */
  log: string[];
  stderr: string;
}

/** Runs a host on the stage's folder `deploy`, in a process of its own. */
export async function host(stage: Stage, program: Program = {}): Promise<Ending> {
  const { options, before = '', after = '', flags = [], killAt } = program;
  const path = stage.write(
    'host.mjs',
    `import { writeSync } from 'node:fs';
    import { setTimeout as sleep } from 'node:timers/promises';
    import { component, service } from ${urlOf('mortise')};
    import { createFramework } from ${urlOf('mortise/framework')};
    const write = (kind, text) => writeSync(1, JSON.stringify([kind, text]) + '\\n');
    const say = (text) => write('said', text);
    const probe = { log: [], say };
    const settings = {
      storage: 'storage',
      deploy: { directory: 'deploy', watch: false },
      sharedPackages: [{ name: 'probe', version: '1.0.0', module: probe }],
      logger: { warn: (message) => write('log', message), error: ({ message }) => write('log', message) },
      ...${JSON.stringify(options ?? {})},
    };
    const framework = createFramework(settings);
    const until = async (test) => { while (!test()) await sleep(2); };
    const stopped = (name) => until(() => framework.bundle(name).state === 'resolved');
    const forever = () => sleep(1e6);
    const states = () => say(framework.bundles().slice(1).map((each) =>
      [each.name, each.version, each.quarantined ? 'quarantined' : each.state].join(' ')).join());
    ${before}
    await framework.start();
    ${after}
    await framework.stop();
    say('end');
    process.exit();`,
  );
  const child = spawn(process.execPath, [...flags, path], { cwd: stage.dir });
  onTestFinished(() => void child.kill('SIGKILL'));
  let [stdout, stderr] = ['', ''];
  child.stdout.on('data', (text) => {
    stdout += text;
    if (killAt && stdout.includes(JSON.stringify(['said', killAt]))) setTimeout(() => child.kill('SIGKILL'), 100);
  });
  child.stderr.on('data', (text) => {
    stderr += text;
  });
  const [code, signal] = await once(child, 'close');
  const lines = stdout.split('\n').flatMap((line) => (line ? [JSON.parse(line)] : []));
  const only = (wanted: string) => lines.filter(([kind]) => kind === wanted).map(([, text]) => text);
  return { status: code ?? signal, said: only('said'), log: only('log'), stderr };
}

export const CONTAINING = { onUncaught: 'stop-bundle' };
export const BOOM = "() => { throw new Error('boom'); }";
/** Fails with an error that has no frame of the caller's. */
export const NO_SOCKET = "require('node:net').connect('no-such-socket')";
export const NO_FILE = "require('node:fs/promises').readFile('no-such-file')";
