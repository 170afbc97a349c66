// A copy of the sample outside the checkout, started with the README's command, and a client for it.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect } from 'vitest';
import { createPackedProject, shipped } from '../../../test/support/packed.js';
import { CHECKOUT, createProject, type Project, type Running } from '../../../test/support/project.js';

const SAMPLE = join(CHECKOUT, 'samples/conduit');

export function copySample({ packed = false } = {}): Project {
  const manifest = JSON.parse(readFileSync(join(SAMPLE, 'package.json'), 'utf8'));
  const files = { 'package.json': manifest };
  const project = packed ? createPackedProject(files) : createProject(files, { install: false });
  for (const folder of ['src', 'etc']) cpSync(join(SAMPLE, folder), project.path(folder), { recursive: true });
  for (const name of Object.keys({ ...manifest.dependencies, ...manifest.devDependencies }))
    if (!packed || name !== 'mortise') project.link(name, join(SAMPLE, 'node_modules', name));
  project.env = { PORT: '0', CONDUIT_HOST: '', CONDUIT_DATA: '', ACME_KEY: '', BIRCH_KEY: '' };
  return project;
}

export const start = (project: Project, command: 'run' | 'dev' = 'run') =>
  whenListening(project.startMortise(command, '--config-dir', 'etc'));

/** Built with the packed package, and run where nothing is installed. */
export async function startStandalone() {
  const project = copySample({ packed: true });
  expect(await project.mortise('build', '--standalone', '--strict')).toMatchObject({ code: 0, stderr: '' });
  const server = shipped(project, 'standalone');
  expect(server.size).toBeLessThan(10 * 1024 ** 2);
  server.env = project.env;
  cpSync(project.path('etc'), server.path('etc'), { recursive: true });
  return whenListening(server.startNode('standalone/main.js', '--config-dir', 'etc'));
}

async function whenListening(running: Running) {
  let output = '';
  for (const stream of [running.process.stdout, running.process.stderr])
    stream.on('data', (text) => {
      output += text;
    });
  await running.printed('listening on');
  const url = /listening on (\S+)/.exec(output)[1];
  return {
    ...running,
    url,
    timesPrinted: (text: string) => output.split(text).length - 1,
    at: (tenant: string, token?: string) => new Client(`${url}/${tenant}/api`, token),
  };
}

export type Conduit = Awaited<ReturnType<typeof start>>;

export class Client {
  constructor(
    readonly url: string,
    readonly token?: string,
  ) {}

  /** Like many front ends, it names a content type even with no body. */
  async send(method: string, path: string, body?: unknown) {
    const response = await fetch(this.url + path, {
      method,
      headers: { 'content-type': 'application/json', ...(this.token && { authorization: `Token ${this.token}` }) },
      body: JSON.stringify(body),
    });
    const text = await response.text();
    return { status: response.status, body: text ? JSON.parse(text) : undefined };
  }

  get = (path: string) => this.send('GET', path);
  post = (path: string, body?: unknown) => this.send('POST', path, body);
  put = (path: string, body?: unknown) => this.send('PUT', path, body);
  delete = (path: string) => this.send('DELETE', path);

  /** Gives a client that is signed in. */
  async register(username: string): Promise<Client> {
    const { status, body } = await this.post('/users', { user: accountOf(username) });
    expect(status).toBe(201);
    return new Client(this.url, body.user.token);
  }

  async publish(title: string, tagList?: string[]) {
    const { status, body } = await this.post('/articles', {
      article: { title, description: 'In short', body: 'At length', tagList },
    });
    expect(status).toBe(201);
    return body.article;
  }

  async titles(path = '/articles?limit=10000'): Promise<string[]> {
    return (await this.get(path)).body.articles.map(({ title }) => title);
  }
}

export const accountOf = (username: string) => ({
  username,
  email: `${username}@example.com`,
  password: `${username}'s password`,
});

/** Has four writers publish until `work` is done, and then checks that each article was accepted and is there. */
export async function whilePublishing(author: Client, work: () => Promise<unknown>): Promise<void> {
  const titles = await author.titles();
  let isDone = false;
  const write = async () => {
    while (!isDone) {
      const title = `Number ${titles.length}`;
      titles.push(title);
      await author.publish(title);
      // Leaves the processor to a compiler.
      await setTimeout(10);
    }
  };
  await Promise.all([
    write(),
    write(),
    write(),
    write(),
    work().finally(() => {
      isDone = true;
    }),
  ]);
  expect((await author.titles()).sort()).toEqual(titles.sort());
}

export const SOON = { timeout: 60_000 };
