// An npm registry on 127.0.0.1, and the settings that make it the only one that npm knows.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { json as readJson } from 'node:stream/consumers';
import { create } from 'tar';
import { onTestFinished, vi } from 'vitest';

interface Packument {
  readonly name: string;
  readonly versions: Record<string, { dist: { tarball: string; integrity: string } }>;
  readonly 'dist-tags': Record<string, string>;
}

const integrityOf = (data: Uint8Array): string => `sha512-${createHash('sha512').update(data).digest('base64')}`;

export class Registry {
  readonly packages = new Map<string, Packument>();
  /** The paths that were asked for. */
  readonly requests: string[] = [];
  /** The same for the downloads that are kept waiting, while their clients are there. */
  readonly stalled = new Set<string>();
  /** A download whose path has this text gets a half, and the rest after `resume`. */
  stall: string | undefined;
  /** Asked of every request. */
  token: string | undefined;
  url = '';
  readonly dir = mkdtempSync(join(tmpdir(), 'mortise-registry-'));
  readonly #archives = new Map<string, Uint8Array>();
  readonly #server = createServer((request, response) =>
    request.method === 'PUT' ? this.#accept(request, response) : this.#answer(request, response),
  );

  /** This process, and those that it starts, then have an .npmrc and a cache of their own. */
  static async start(): Promise<Registry> {
    const registry = new Registry();
    await once(registry.#server.listen(0, '127.0.0.1'), 'listening');
    registry.url = `http://127.0.0.1:${(registry.#server.address() as AddressInfo).port}/`;
    const path = (name: string) => join(registry.dir, name);
    writeFileSync(path('npmrc'), `registry=${registry.url}\ncache=${path('cache')}\nfetch-retries=0\n`);
    for (const name of Object.keys(process.env)) if (/^npm_config_|_proxy$/i.test(name)) vi.stubEnv(name, undefined);
    vi.stubEnv('npm_config_userconfig', path('npmrc'));
    vi.stubEnv('npm_config_globalconfig', path('none'));
    onTestFinished(async () => {
      vi.unstubAllEnvs();
      await registry.close();
      rmSync(registry.dir, { recursive: true, force: true });
    });
    return registry;
  }

  async close(): Promise<void> {
    const closed = new Promise((done) => this.#server.close(done));
    this.#server.closeAllConnections();
    await closed;
  }

  /** Gives the archive. */
  publish(files: Readonly<Record<string, string>>, tag = 'latest'): Uint8Array {
    const folder = mkdtempSync(join(this.dir, 'package-'));
    for (const [file, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, file)), { recursive: true });
      writeFileSync(join(folder, file), text);
    }
    return this.publishFolder(folder, Object.keys(files), tag);
  }

  publishFolder(cwd: string, paths: string[] = ['.'], tag = 'latest'): Uint8Array {
    const file = join(this.dir, 'packed.tgz');
    create({ cwd, file, gzip: true, prefix: 'package', sync: true, portable: true }, paths);
    return this.publishArchive(JSON.parse(readFileSync(join(cwd, 'package.json'), 'utf8')), readFileSync(file), tag);
  }

  publishArchive(json: { name: string; version: string }, archive: Uint8Array, tag = 'latest'): Uint8Array {
    const { name, version } = json;
    const path = `${name}/-/${version}.tgz`;
    const packument = this.packages.get(name) ?? { name, versions: {}, 'dist-tags': {} };
    packument.versions[version] = { ...json, dist: { tarball: this.url + path, integrity: integrityOf(archive) } };
    packument['dist-tags'][tag] = version;
    this.packages.set(name, packument);
    this.#archives.set(path, archive);
    return archive;
  }

  /** Its hash is then that of other bytes. */
  spoil(name: string, version: string): void {
    Object.assign(this.packages.get(name)?.versions[version]?.dist ?? {}, {
      integrity: integrityOf(Buffer.from('other')),
    });
  }

  resume(): void {
    this.stall = undefined;
    this.#server.emit('resume');
  }

  /** What `npm publish` sends. */
  async #accept(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { versions, _attachments } = (await readJson(request)) as Record<string, object>;
    this.publishArchive(Object.values(versions)[0], Buffer.from(Object.values(_attachments)[0].data, 'base64'));
    response.writeHead(201, { 'content-type': 'application/json' }).end('{}');
  }

  #answer({ url = '', headers }: IncomingMessage, response: ServerResponse): void {
    const path = decodeURIComponent(url.slice(1));
    this.requests.push(path);
    const json = (status: number, body: object) =>
      void response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
    const [archive, packument] = [this.#archives.get(path), this.packages.get(path)];
    if (this.token && headers.authorization !== `Bearer ${this.token}`)
      json(403, { error: `${headers.authorization} is not valid` });
    else if (!archive) json(packument ? 200 : 404, packument ?? { error: 'not found' });
    else if (!this.stall || !path.includes(this.stall)) response.end(archive);
    else {
      this.stalled.add(path);
      response.on('close', () => this.stalled.delete(path)).write(archive.subarray(0, archive.length >> 1));
      this.#server.once('resume', () => response.end(archive.subarray(archive.length >> 1)));
    }
  }
}

/** The files of a library. */
export const libraryFiles = (name: string, version: string, code: string, json: object = {}) => ({
  'package.json': JSON.stringify({ name, version, ...json }),
  'index.js': code,
});
