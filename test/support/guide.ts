// Does what a guide of the manual tells its reader to do, block by block.
//
// | block                 | means                                                                              |
// | --------------------- | ---------------------------------------------------------------------------------- |
// | `typescript`, `jsonc` | a file, named by the comment in its first line                                     |
// | `diff`                | an edit to the file that its first line names                                      |
// | `sh`                  | commands, which must succeed                                                       |
// | `console`             | `$ commands`, each with lines that it must print. `…` stands for any text          |
// | `console server`      | the first terminal: a command that keeps running, lines that it prints later, `^C` |
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';

export interface Reader {
  /** The empty folder to begin in. */
  readonly folder: string;
  /** Is offered each command first, and says whether it has done it. */
  intercept(command: string, cwd: string): boolean;
}

const FENCE = /^```(.*)\n([\s\S]*?)\n```$/gm;
const PATIENCE = { timeout: 120_000, interval: 50 };

/** A command in a process group of its own, as in a terminal, so that a signal reaches all that it has started. */
class Job {
  output = '';
  isOver = false;
  readonly ended: Promise<unknown>;
  readonly #child: ChildProcess;

  constructor(
    readonly command: string,
    cwd: string,
  ) {
    const inherited = Object.entries(process.env).filter(
      ([name]) => !/^(VITEST|FORCE_COLOR|NODE_PATH|NODE_ENV|npm_(package|lifecycle|config_local_prefix))/.test(name),
    );
    const env = { ...Object.fromEntries(inherited), NO_COLOR: '1', npm_config_update_notifier: 'false' };
    this.#child = spawn('bash', ['-c', command], { cwd, env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
    for (const stream of [this.#child.stdout, this.#child.stderr])
      stream?.setEncoding('utf8').on('data', (text: string) => {
        this.output += text;
      });
    this.ended = once(this.#child, 'close').then(([code]) => {
      this.isOver = true;
      return code;
    });
    onTestFinished(() => this.signal('SIGKILL'));
  }

  async signal(name: NodeJS.Signals): Promise<void> {
    if (!this.isOver && this.#child.pid) process.kill(-this.#child.pid, name);
    await this.ended;
  }

  /** Waits for a whole line, and forgets the output up to its end, so that lines must come in the order shown. */
  async prints(line: string): Promise<void> {
    const parts = line.split('…').map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
    const pattern = new RegExp(`^${parts.join('.*')}$`, 'm');
    await vi.waitUntil(() => this.isOver || pattern.test(this.output), PATIENCE).catch(() => {});
    expect(this.output, this.command).toMatch(pattern);
    const [found] = this.output.matchAll(new RegExp(pattern, 'gm'));
    this.output = this.output.slice(found.index + found[0].length);
  }
}

export async function follow(page: string, { folder, intercept }: Reader): Promise<void> {
  let cwd = folder;
  let server: Job | undefined;
  let last: Job | undefined;

  async function run(line: string): Promise<void> {
    for (const command of line.split(' && ')) {
      if (command.startsWith('cd ')) cwd = join(cwd, command.slice(3));
      else if (!intercept(command, cwd)) {
        last = new Job(command, cwd);
        expect(await last.ended, `${command}\n${last.output}`).toBe(0);
      }
    }
  }

  function write([comment, ...lines]: string[]): void {
    const path = join(cwd, comment.slice('// '.length));
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, `${[comment, ...lines].join('\n')}\n`);
  }

  function edit([comment, ...lines]: string[]): void {
    const path = join(cwd, comment.slice(' // '.length));
    const [before, after] = ['+', '-'].map((other) =>
      lines.flatMap((line) => (line.startsWith(other) ? [] : [line.slice(1)])).join('\n'),
    );
    const text = readFileSync(path, 'utf8');
    expect(text).toContain(before);
    writeFileSync(
      path,
      text.replace(before, () => after),
    );
  }

  async function inFirstTerminal(line: string): Promise<void> {
    if (line.startsWith('$ ')) {
      expect(server?.isOver ?? true, 'the first terminal is free').toBe(true);
      server = new Job(line.slice(2), cwd);
    } else if (!server) throw new Error(`Nothing has been started that could print "${line}".`);
    else if (line === '^C') await server.signal('SIGINT');
    else await server.prints(line);
  }

  async function inSecondTerminal(line: string): Promise<void> {
    // In a terminal, curl shows no progress.
    if (line.startsWith('$ ')) await run(line.slice(2).replace(/^curl /, 'curl -sS '));
    else if (last) await last.prints(line);
    else throw new Error(`Nothing has been run that could print "${line}".`);
  }

  for (const [, kind, text] of page.matchAll(FENCE)) {
    const lines = text.split('\n');
    if (kind === 'typescript' || kind === 'jsonc') write(lines);
    else if (kind === 'diff') edit(lines);
    else if (kind === 'sh') for (const line of lines) await run(line);
    else if (kind === 'console') for (const line of lines) await inSecondTerminal(line);
    else if (kind === 'console server') for (const line of lines) await inFirstTerminal(line);
    else throw new Error(`A guide cannot have a block of the kind "${kind}".`);
  }

  // Each guide ends with its release running, which must stop as a deployment would stop it.
  await server?.signal('SIGTERM');
  expect(await server?.ended, server?.output).toBe(0);
}
