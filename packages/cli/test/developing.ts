// A small server under "mortise dev", and a way to edit it and hear what that did.
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { onTestFailed } from 'vitest';
import { createProject, type Files, type Project, type Running } from '../../../test/support/project.js';

/** Node's own types would double the time of each start. */
const GLOBALS = `declare module 'node:http' { export const createServer: any; }
declare module 'node:worker_threads' { export const Worker: any; }
declare const console: any, process: any, URL: any, setInterval: any, clearInterval: any, setTimeout: any;
interface ImportMeta { url: string }`;

export const tsconfig = (options: object = {}) => ({
  compilerOptions: {
    target: 'es2022',
    lib: ['es2022', 'esnext.disposable'],
    module: 'nodenext',
    types: [],
    strict: true,
    skipLibCheck: true,
    resolveJsonModule: true,
    ...options,
  },
});

const SERVER = `import { createServer } from 'node:http';
import { Component, ServiceDependency, Start, Stop } from 'mortise';
import type { Route } from './route.js';
@Component export class Server {
  @ServiceDependency({ required: false }) routes!: Route[];
  #server = createServer(async (_request: unknown, response: any) => {
    const answers = this.routes.map(async (route) => route.answer());
    response.end(await Promise.all(answers).then((all) => all.join('\\n'), (error) => error.stack));
  });
  @Start start() { this.#server.listen(0, '127.0.0.1', () => console.log('listening', this.#server.address().port)); }
  @Stop stop() { this.#server.close(); console.log('closed'); }
}`;

export const BASE: Files = {
  'tsconfig.json': tsconfig(),
  'globals.d.ts': GLOBALS,
  'route.ts': 'export interface Route { answer(): string | Promise<string> }',
  'server.ts': SERVER,
};

/** The last line of each thing that a save can lead to. */
const OUTCOME =
  /( in \d+ ms\..*|Nothing to replace\.|keeps running\.|in force\.|Waiting for changes\.|listening \d+)\n/;

export class Served {
  output = '';
  #read = 0;

  constructor(
    readonly project: Project,
    readonly running: Running,
  ) {
    onTestFailed(() => console.error(this.output));
    for (const stream of [running.process.stdout, running.process.stderr])
      stream?.prependListener('data', (text) => {
        this.output += text;
      });
  }

  /** What has been printed since the last call, once `end` is in it. Times and ports are left out. */
  async until(end: RegExp = OUTCOME): Promise<string> {
    const ended = this.running.ended.then(() => 'ended');
    while (!end.test(this.output.slice(this.#read))) {
      if ((await Promise.race([once(this.running.process, 'output'), ended])) === 'ended')
        throw new Error(`Ended without ${end}:\n${this.output}`);
    }
    const text = this.output.slice(this.#read);
    this.#read = this.output.length;
    return text.replace(/ in \d+ ms/g, '').replace(/listening \d+/g, 'listening');
  }

  /** `null` deletes a file. */
  save(files: Readonly<Record<string, Files[string] | null>>, end?: RegExp): Promise<string> {
    for (const [file, content] of Object.entries(files)) {
      if (content === null) rmSync(this.project.path(file));
      else this.project.write({ [file]: content });
    }
    return this.until(end);
  }

  async ask(): Promise<string> {
    const port = this.output.match(/(?<=listening )\d+/g)?.at(-1);
    return (await fetch(`http://127.0.0.1:${port}`)).text();
  }

  /** Gives the exit code. */
  async stop(): Promise<number | null> {
    this.running.process.kill('SIGINT');
    return (await this.running.ended).code;
  }
}

export async function serve(project: Project, ...words: string[]): Promise<Served> {
  const served = new Served(project, project.startMortise(...words));
  await served.until(/listening \d+\n/);
  return served;
}

export const develop = (files: Files, ...words: string[]): Promise<Served> =>
  serve(createProject({ ...BASE, ...files }), 'dev', ...words);
