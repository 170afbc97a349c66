// A user's project in a temporary folder outside the checkout, with Mortise installed as a link.
import { type ChildProcess, spawn } from 'node:child_process';
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const CHECKOUT: string = fileURLToPath(new URL('../..', import.meta.url));
const CLI = join(CHECKOUT, 'bin/mortise.js');

/** Contents by path. An object is written as JSON. */
export type Files = Readonly<Record<string, string | Uint8Array | object>>;

export interface Outcome {
  readonly code: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export interface Running {
  readonly process: ChildProcess;
  readonly ended: Promise<Outcome>;
  /** Resolves once the output has `text`, and rejects if the process ends first. */
  printed(text: string): Promise<void>;
}

const folders: string[] = [];
const processes = new Set<ChildProcess>();

afterAll(() => {
  for (const child of processes) child.kill('SIGKILL');
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true });
});

export class Project {
  readonly dir: string;
  /** Added to the environment of each process. */
  env: NodeJS.ProcessEnv = {};

  /** Unless `files` has a package.json, the project is the ES module package `app`. */
  constructor(files: Files = {}, { install = true }: { install?: boolean } = {}) {
    const parent = realpathSync(mkdtempSync(join(tmpdir(), 'mortise-')));
    folders.push(parent);
    this.dir = join(parent, 'project');
    this.write({ 'package.json': { name: 'app', type: 'module' }, ...files });
    if (install) this.link('mortise', CHECKOUT);
  }

  path(file: string): string {
    return join(this.dir, file);
  }

  write(files: Files): void {
    for (const [file, content] of Object.entries(files)) {
      const isRaw = typeof content === 'string' || content instanceof Uint8Array;
      mkdirSync(dirname(this.path(file)), { recursive: true });
      writeFileSync(this.path(file), isRaw ? content : JSON.stringify(content, undefined, 2));
    }
  }

  read(file: string): string {
    return readFileSync(this.path(file), 'utf8');
  }

  /** The names at the top of a folder, sorted. */
  list(folder = '.'): string[] {
    return readdirSync(this.path(folder)).sort();
  }

  /** Installs a package as a link. Default: the checkout's own copy of it. */
  link(name: string, target: string = join(CHECKOUT, 'node_modules', name)): void {
    const path = this.path(join('node_modules', name));
    mkdirSync(dirname(path), { recursive: true });
    symlinkSync(realpathSync(target), path, 'junction');
  }

  mortise(...words: string[]): Promise<Outcome> {
    return this.startMortise(...words).ended;
  }

  node(...words: string[]): Promise<Outcome> {
    return this.startNode(...words).ended;
  }

  startMortise(...words: string[]): Running {
    return this.startNode(CLI, ...words);
  }

  startNode(...words: string[]): Running {
    const inherited = Object.entries(process.env).filter(
      ([name]) => !/^(VITEST|FORCE_COLOR|NO_COLOR|NODE_PATH)/.test(name),
    );
    const env = { ...Object.fromEntries(inherited), ...this.env };
    const child = spawn(process.execPath, words, { cwd: this.dir, env, stdio: ['ignore', 'pipe', 'pipe'] });
    processes.add(child);
    const output = { stdout: '', stderr: '' };
    for (const stream of ['stdout', 'stderr'] as const) {
      child[stream].setEncoding('utf8').on('data', (text: string) => {
        output[stream] += text;
        child.emit('output');
      });
    }
    const ended = new Promise<Outcome>((resolve, reject) => {
      child.on('error', reject).on('close', (code) => {
        processes.delete(child);
        resolve({ code, ...output });
      });
    });
    const printed = (text: string): Promise<void> =>
      new Promise((resolve, reject) => {
        const look = (): void => {
          if (output.stdout.includes(text) || output.stderr.includes(text)) resolve();
        };
        child.on('output', look);
        look();
        ended.then(({ stdout, stderr }) => reject(new Error(`Ended without "${text}":\n${stdout}${stderr}`)), reject);
      });
    return { process: child, ended, printed };
  }
}

export const createProject = (files?: Files, options?: { install?: boolean }): Project => new Project(files, options);
