// From a save to the new answer, under `mortise dev` and under `tsx watch`: node dev.mjs http|fastify EDITS
// Both serve the same 30 modules at once, and are edited in turn. For tsx they have no decorators, and are wired by hand.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { createRequire } from 'node:module';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { answer, now } from './measuring.mjs';

const MORTISE = fileURLToPath(new URL('../bin/mortise.js', import.meta.url));
const TSX = createRequire(import.meta.url).resolve('tsx/cli');
const FEATURES = Array.from({ length: 9 }, (_, index) => index);
const POLL_MILLISECONDS = 5;
const PATIENCE_MILLISECONDS = 60_000;

const LISTENERS = {
  http: `import { createServer } from 'node:http';
function listen(answer: (path: string) => unknown): () => unknown {
  const server = createServer((request, response) => response.end(JSON.stringify(answer(request.url ?? ''))));
  server.listen(Number(process.env.PORT), '127.0.0.1');
  return () => server.close();
}`,
  fastify: `import Fastify from 'fastify';
function listen(answer: (path: string) => unknown): () => unknown {
  const app = Fastify();
  app.get('/*', async (request) => answer(request.url));
  void app.listen({ port: Number(process.env.PORT), host: '127.0.0.1' });
  return () => app.close();
}`,
};

const model = (index, { field }) => `export interface Item${index} { id: number; title: string; note${field}?: string }
export const describe${index} = (item: Item${index}): string => \`\${item.id}: \${item.title} field-${field}.\`;`;

const store = (index, { body }) => `import { Component } from 'mortise';
import type { Database } from './database.js';
import { describe${index}, type Item${index} } from './model${index}.js';
@Component export class Store${index} {
  constructor(private readonly database: Database) {}
  list(): string[] {
    const items: Item${index}[] = this.database.rows().map((id) => ({ id, title: 'body-${body}.' }));
    return items.map(describe${index});
  }
}`;

const route = (index) => `import { Component } from 'mortise';
import type { Route } from './route.js';
import type { Store${index} } from './store${index}.js';
@Component export class Route${index} implements Route {
  readonly path = '/${index}';
  constructor(private readonly store: Store${index}) {}
  answer(): unknown { return { items: this.store.list() }; }
}`;

const sources = (library) => ({
  'package.json': '{ "name": "server", "type": "module" }',
  'route.ts': 'export interface Route { readonly path: string; answer(): unknown }',
  'database.ts': `import { Component, Start, Stop } from 'mortise';
@Component export class Database {
  #rows: number[] = [];
  @Start open(): void { this.#rows = [1, 2, 3]; }
  @Stop close(): void { this.#rows = []; }
  rows(): number[] { return this.#rows; }
}`,
  'server.ts': `import { Component, ServiceDependency, Start, Stop } from 'mortise';
import type { Route } from './route.js';
${LISTENERS[library]}
@Component export class Server {
  @ServiceDependency routes!: Route[];
  #close?: () => unknown;
  @Start start(): void { this.#close = listen((path) => this.routes.find((route) => route.path === path)?.answer()); }
  @Stop stop(): unknown { return this.#close?.(); }
}`,
  ...Object.fromEntries(
    FEATURES.flatMap((index) => [
      [`model${index}.ts`, model(index, { field: 0 })],
      [`store${index}.ts`, store(index, { body: 0 })],
      [`route${index}.ts`, route(index)],
    ]),
  ),
});

const MAIN = `import { Database } from './database.js';
import { Server } from './server.js';
${FEATURES.map((i) => `import { Store${i} } from './store${i}.js';\nimport { Route${i} } from './route${i}.js';`).join('\n')}
const [database, server] = [new Database(), new Server()];
database.open();
server.routes = [${FEATURES.map((index) => `new Route${index}(new Store${index}(database))`)}];
server.start();`;

const undecorated = (text) => text.replace(/^import .* from 'mortise';\n|@\w+ /gm, '');

/** Each gives the file, its new text, and what the answer then has. */
const EDITS = {
  body: (index, body) => [`store${index}.ts`, store(index, { body }), `body-${body}.`],
  type: (index, field) => [`model${index}.ts`, model(index, { field }), `field-${field}.`],
};

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

const ask = (port, path) =>
  new Promise((resolve) => {
    get({ host: '127.0.0.1', port, path, agent: false }, (response) =>
      response.toArray().then(
        (chunks) => resolve(chunks.join('')),
        () => resolve(''),
      ),
    ).on('error', () => resolve(''));
  });

async function serve(name, files, translate, words) {
  const folder = fileURLToPath(new URL(`.generated/dev/${name}/`, import.meta.url));
  const write = (file, text) => writeFileSync(folder + file, translate(text));
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const [file, text] of Object.entries(files)) write(file, text);
  const port = await freePort();
  const child = spawn(process.execPath, words, { cwd: folder, env: { ...process.env, PORT: port } });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const answers = async (index, expected) => {
    const began = now();
    while (!(await ask(port, `/${index}`)).includes(expected)) {
      if (now() - began > PATIENCE_MILLISECONDS) throw new Error(`${name} never answered "${expected}".\n${output}`);
      await sleep(POLL_MILLISECONDS);
    }
    return now() - began;
  };
  const closed = once(child, 'close');
  return { write, answers, stop: () => child.kill() && closed };
}

async function compare(library, edits) {
  const files = sources(library);
  const sides = {
    mortise: await serve('mortise', files, (text) => text, [MORTISE, 'dev']),
    tsx: await serve('tsx', { ...files, 'main.ts': MAIN }, undecorated, [TSX, 'watch', 'main.ts']),
  };
  const times = {};
  try {
    for (const side of Object.values(sides)) await side.answers(0, 'body-0.');
    for (let step = 1; step <= edits; step++) {
      for (const [kind, edit] of Object.entries(EDITS)) {
        const index = (step * 4) % FEATURES.length;
        const [file, text, expected] = edit(index, step);
        for (const [name, side] of Object.entries(sides)) {
          // Until the other side is at rest.
          await sleep(700);
          side.write(file, text);
          times[`${name} ${kind}`] = [...(times[`${name} ${kind}`] ?? []), await side.answers(index, expected)];
        }
      }
    }
  } finally {
    await Promise.all(Object.values(sides).map((side) => side.stop()));
  }
  const median = (list) => list.toSorted((a, b) => a - b)[list.length >> 1];
  return Object.fromEntries(Object.entries(times).map(([name, list]) => [name, median(list)]));
}

const [library, edits] = process.argv.slice(2);
await answer({ http: (n) => compare('http', n), fastify: (n) => compare('fastify', n) }, library, edits);
