import type { ChildProcess } from 'node:child_process';
import { subscribe } from 'node:diagnostics_channel';
import { resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { MessageChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { OWN_PACKAGES } from '../describe-error.js';
import { isSource } from '../run/resolve.js';
import { passOnToThreads } from '../run/threads.js';

const OWN_FOLDER = fileURLToPath(OWN_PACKAGES);

export interface Loaded {
  readonly importers: Set<string>;
  /** It was asked for with `require`. */
  isRequired: boolean;
}

/** What this process has been seen to load, which takes in what the compiler cannot know. */
export class Imports {
  /** The TypeScript files that were given to a worker or another process. */
  readonly runElsewhere = new Set<string>();
  readonly #loaded = new Map<string, Loaded>();
  readonly #channel = new MessageChannel();

  constructor() {
    this.#channel.port1.on('message', (found: Parameters<Imports['note']>) => this.note(...found)).unref();
    passOnToThreads((file) => this.runElsewhere.add(file instanceof URL ? fileURLToPath(file) : resolve(file)));
    subscribe('child_process', (message) =>
      // It has no arguments yet.
      process.nextTick(() => {
        const words = (message as { process: ChildProcess }).process.spawnargs ?? [];
        for (const word of words.filter(isSource)) this.runElsewhere.add(resolve(word));
      }),
    );
  }

  /** Our end of the channel to the thread of the hooks, and its end. */
  get ports(): [MessagePort, MessagePort] {
    return [this.#channel.port1, this.#channel.port2];
  }

  /** The files outside packages, by path. */
  get loaded(): Map<string, Loaded> {
    const [port] = this.ports;
    for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port))
      this.note(...(next.message as Parameters<Imports['note']>));
    return this.#loaded;
  }

  readonly note = (path: string, importer: string | undefined, isRequired: boolean): void => {
    if (path.includes(`${sep}node_modules${sep}`) || path.startsWith(OWN_FOLDER)) return;
    const entry = this.#loaded.get(path) ?? { importers: new Set(), isRequired };
    if (importer && !importer.startsWith(OWN_FOLDER)) entry.importers.add(importer);
    entry.isRequired ||= isRequired;
    this.#loaded.set(path, entry);
  };
}
