// A real nats-server with JetStream, on loopback only. Tests and the benchmark use it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';

// Debian puts it in sbin, which is not on every user's path.
const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin', '/usr/local/sbin'];

export const NATS_SERVER = folders.map((folder) => join(folder, 'nats-server')).find((path) => existsSync(path));

export class NatsServer {
  port = -1;
  /** That of its monitoring pages, if the settings ask for them. */
  monitorPort;
  #folder = mkdtempSync(join(tmpdir(), 'mortise-nats-'));
  #words;
  #process;

  /** `settings` is the text of a configuration file. */
  constructor({ settings = '', jetStream = true } = {}) {
    const file = join(this.#folder, 'nats.conf');
    writeFileSync(file, `${settings}\n`);
    this.#words = ['-c', file, '-a', '127.0.0.1', ...(jetStream ? ['-js', '-sd', join(this.#folder, 'store')] : [])];
  }

  get url() {
    return `nats://127.0.0.1:${this.port}`;
  }

  /** After the first time, on the same port and with the same store. */
  async start() {
    if (!NATS_SERVER) throw new Error('nats-server is not installed. On Debian: apt-get install nats-server');
    const child = spawn(NATS_SERVER, [...this.#words, '-p', String(this.port)], {
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    this.#process = child;
    let log = '';
    await new Promise((resolve, reject) => {
      child.on('error', reject).on('exit', () => reject(new Error(`nats-server has ended:\n${log}`)));
      child.stderr.setEncoding('utf8').on('data', (text) => {
        log += text;
        if (log.includes('Server is ready')) resolve();
      });
    });
    this.port = Number(/client connections on 127\.0\.0\.1:(\d+)/.exec(log)[1]);
    this.monitorPort = /http monitor on 127\.0\.0\.1:(\d+)/.exec(log)?.[1];
    return this;
  }

  async stop(signal = 'SIGKILL') {
    if (this.#process?.kill(signal)) await once(this.#process, 'exit');
  }

  get store() {
    return join(this.#folder, 'store');
  }

  loseStore() {
    rmSync(this.store, { recursive: true });
  }

  async dispose() {
    await this.stop();
    rmSync(this.#folder, { recursive: true, force: true });
  }
}
