// What one framework does when a bundle's error is not caught, when a bundle ends the process, or when it leaves things open.
import { join } from 'node:path';
import { MortiseError, type Runtime } from 'mortise/runtime';
import { messageOf, printable, printableLines, redactorOf, runCallbacksIn } from '#runtime';
import type { Revision } from '../bundles/revision.js';
import type { Settings } from '../settings.js';
import type { Storage } from '../storage/storage.js';
import { type Blame, describeBlame } from './blame.js';
import { CodeFolder } from './frames.js';
import { Launch } from './launch.js';
import type { Culprit } from './launch-file.js';
import { describeLeaks } from './leaks.js';
import { takeOpenings } from './openings.js';
import { type Origin, runAs } from './origin.js';
import { listenToProcess, type Uncaught } from './process-events.js';

/** Milliseconds that a listener of the host may take between an uncaught error and `process.exit`. */
const LAST_WORDS = 10_000;
const LONGEST_REASON = 500;

/** The bundles of the framework. */
export interface Supervisor {
  /** Gives false if that revision is not running, or is being stopped for a fault already. */
  stop(origin: Origin, problem: string): boolean;
  report(error: Error, id: number): void;
}

interface Fault {
  readonly culprit: Culprit;
  readonly isContained: boolean;
  readonly time: number;
  /** The event loop has not turned since, so what happens now is the answer to it. */
  isFresh: boolean;
}

const asHost = (work: () => void): void => runAs(undefined, work);

export class Containment {
  readonly launch: Launch;
  readonly #folder: CodeFolder;
  /** How many errors each has thrown since it stopped. */
  readonly #strays = new WeakMap<Origin, number>();
  #unlisten: (() => void) | undefined;
  #fault: Fault | undefined;

  constructor(
    private readonly runtime: Runtime,
    private readonly settings: Settings,
    storage: Storage,
    private readonly supervisor: Supervisor,
  ) {
    this.launch = new Launch(storage);
    this.#folder = new CodeFolder(join(storage.folder, 'bundles'));
  }

  /** Called before the code of a revision is loaded into this process. Until the first call, the process is left alone. */
  admit(revision: Revision): Origin {
    if (!this.#unlisten) this.#watch();
    const imported = new Set(revision.providers);
    for (const provider of imported) for (const next of provider.providers) imported.add(next);
    for (const provider of imported) this.#originOf(provider);
    const origin = this.#originOf(revision);
    const { activator, components } = revision.description;
    origin.runsByItself = !!activator || components.length > 0;
    this.#strays.delete(origin);
    return origin;
  }

  /** Called when a bundle has stopped. */
  reportLeaks(origin: Origin): void {
    const openings = takeOpenings(origin);
    if (openings.length > 0)
      this.settings.logger.warn(printableLines(describeLeaks(origin.title, openings, this.#folder)));
  }

  /** A stop that answers an uncaught error, as that of `mortise launch` does, is the bundle's doing. Nothing after it counts. */
  noteStop(): void {
    const fault = this.#fault;
    this.launch.end(fault?.isFresh && !fault.isContained ? fault.culprit : undefined);
  }

  close(): void {
    this.#unlisten?.();
    this.#folder.close();
  }

  #watch(): void {
    runCallbacksIn(this.runtime, asHost);
    this.#unlisten = listenToProcess({
      uncaught: (event) => this.#onUncaught(event),
      exit: (code, caller) => this.#onExit(code, caller),
    });
    this.launch.watch((origin) => this.#folder.has(origin));
  }

  #originOf({ bundleId: id, number, title }: Revision): Origin {
    return this.#folder.add({ id, revision: number, title: `${title} (bundle ${id})`, runsByItself: false });
  }

  #onUncaught({ thrown, kind, blame }: Uncaught): boolean {
    if (!this.#fault?.isFresh || this.#fault.isContained) this.#fault = undefined;
    if (!blame || !this.#folder.has(blame.origin)) return false;
    const cause = redactorOf(this.runtime).thrown(thrown);
    const message = printable(messageOf(cause));
    const what = describeBlame(blame, kind, message);
    if (blame.basis === 'host') {
      this.#say(() => this.settings.logger.warn(what));
      return false;
    }
    const how = `an ${kind}: ${message.slice(0, LONGEST_REASON)}`;
    const isContained = this.settings.onUncaught === 'stop-bundle';
    this.#noteFault({ culprit: { ...blame.origin, how }, isContained, time: performance.now(), isFresh: true });
    if (isContained) this.#contain(blame, what, how, cause);
    // Node or the host's listener shows the error itself.
    else this.#report(blame.origin, what);
    return isContained;
  }

  #noteFault(fault: Fault): void {
    // What is thrown on the way down follows from the first.
    if (this.#fault) return;
    this.#fault = fault;
    setImmediate(() => {
      fault.isFresh = false;
    });
  }

  #contain({ origin }: Blame, what: string, how: string, cause: unknown): void {
    if (this.supervisor.stop(origin, `It was stopped after ${how}`)) {
      this.#report(origin, `${what}\nThe bundle is being stopped.`, cause);
      return;
    }
    // An interval that was left running would fill the log.
    const count = (this.#strays.get(origin) ?? 0) + 1;
    this.#strays.set(origin, count);
    if (!Number.isInteger(Math.log10(count))) return;
    const note = `That is error ${count} since it was stopped. The next to be reported is error ${count * 10}.`;
    this.#report(origin, `${what}\n${note}`, cause);
  }

  #onExit(code: number, caller: Origin | undefined): void {
    const fault = this.#fault;
    // A bundle may offer a way to quit.
    const isCrash = code !== 0 || this.launch.isYoung;
    if (caller && this.#folder.has(caller) && !fault?.isFresh) {
      this.launch.end(isCrash ? { ...caller, how: `a call of process.exit(${code})` } : undefined);
      this.#say(() => this.settings.logger.warn(`${caller.title} is ending the process, with process.exit(${code}).`));
      return;
    }
    const isRecent = fault && !fault.isContained && code !== 0 && performance.now() - fault.time < LAST_WORDS;
    this.launch.end(fault?.isFresh || isRecent ? fault.culprit : undefined);
  }

  #report({ id }: Origin, what: string, cause?: unknown): void {
    this.#say(() => this.supervisor.report(new MortiseError('bundle-failed', { what, cause }), id));
  }

  #say(log: () => void): void {
    try {
      log();
    } catch {
      // An error here would end the process, and hide the one that it is about.
    }
  }
}
