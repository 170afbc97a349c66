// Reads stacks, and says whose file each frame is in.
import { realpathSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { Origin } from './origin.js';

/** `platform` is Node and Mortise, which only do what they are asked. `host` is all other code, shared packages too. */
export type Author = Origin | 'platform' | 'host';

function pathOf(file: string): string {
  try {
    return (file.startsWith('file:') ? fileURLToPath(file) : file).replaceAll('\\', '/');
  } catch {
    return file;
  }
}

const PACKAGES = pathOf(new URL('../../../', import.meta.url).href);
const isMortise = (path: string): boolean =>
  path.startsWith(PACKAGES) && /^[\w-]+\/(dist|src)\//.test(path.slice(PACKAGES.length));

const MOST_REMEMBERED = 1000;

/** The code of one storage's bundles. */
export class CodeFolder {
  static readonly #open = new Set<CodeFolder>();
  /** By file, since each timeout that a bundle sets asks. */
  static readonly #authors = new Map<string, Author>();
  /** Node's own loader follows symbolic links, and ours does not. */
  readonly #prefixes: readonly string[];
  readonly #origins = new Map<number, Map<number, Origin>>();

  /** `bundles` is the folder that has one for each id. */
  constructor(bundles: string) {
    this.#prefixes = [...new Set([bundles, realpathSync(bundles)])].map((path) => `${pathOf(path)}/`);
    CodeFolder.#open.add(this);
  }

  static authorOf(file: string): Author {
    const author = CodeFolder.#authors.get(file) ?? CodeFolder.#findAuthor(file);
    if (CodeFolder.#authors.size >= MOST_REMEMBERED) CodeFolder.#authors.clear();
    CodeFolder.#authors.set(file, author);
    return author;
  }

  static #findAuthor(file: string): Author {
    const path = pathOf(file);
    if (!/^([a-z]:)?\//i.test(path)) return 'platform';
    for (const folder of CodeFolder.#open) {
      const origin = folder.#originAt(path);
      if (origin) return origin;
    }
    return isMortise(path) ? 'platform' : 'host';
  }

  /** Gives the one that is there already, if any. */
  add(origin: Origin): Origin {
    const revisions = this.#origins.get(origin.id) ?? new Map<number, Origin>();
    const known = revisions.get(origin.revision) ?? origin;
    CodeFolder.#authors.clear();
    // The latest comes last.
    revisions.delete(origin.revision);
    this.#origins.set(origin.id, revisions.set(origin.revision, known));
    return known;
  }

  has(origin: Origin): boolean {
    return this.#origins.get(origin.id)?.get(origin.revision) === origin;
  }

  /** A file's path within its bundle. */
  shorten(file: string): string {
    return this.#within(pathOf(file))?.replace(/^\d+\/(\d+\/)?/, '') ?? file;
  }

  close(): void {
    CodeFolder.#open.delete(this);
    CodeFolder.#authors.clear();
  }

  #within(path: string): string | undefined {
    const prefix = this.#prefixes.find((each) => path.startsWith(each));
    return prefix && path.slice(prefix.length);
  }

  #originAt(path: string): Origin | undefined {
    const [id, revision, ...rest] = this.#within(path)?.split('/') ?? [];
    const revisions = this.#origins.get(Number(id));
    // A bundle may keep a storage of its own in its data folder.
    if (!revisions || (revision === 'data' && rest.includes('bundles'))) return undefined;
    // A source map may lead out of the revision's folder.
    return revisions.get(Number(revision)) ?? [...revisions.values()].at(-1);
  }
}

const FRAME = /^\s+at (?:async )?(?:.*? \()??((?:file:|node:|\/|\\\\|[a-z]:[\\/]).*?):\d+:\d+\)?$/i;

/** The authors of the frames of what was thrown, innermost first. */
export function authorsIn(thrown: unknown): Author[] {
  try {
    const { stack, message } = thrown as Error;
    if (typeof stack !== 'string') return [];
    // A message may quote the stack of another error.
    const quoted = typeof message === 'string' && message.includes('\n') ? stack.indexOf(message) : -1;
    const lines = (quoted < 0 ? stack : stack.slice(quoted + message.length)).split('\n');
    return lines.flatMap((line) => FRAME.exec(line)?.[1] ?? []).map(CodeFolder.authorOf);
  } catch {
    return [];
  }
}

const asCallSites = (_: Error, sites: NodeJS.CallSite[]): NodeJS.CallSite[] => sites;

/** The stack of the moment, from the caller of `above` outwards. It is empty where `Error` is frozen. */
export function callSites(most: number, above: (...parameters: never[]) => unknown): NodeJS.CallSite[] {
  const { prepareStackTrace, stackTraceLimit } = Error;
  if (!Reflect.set(Error, 'prepareStackTrace', asCallSites)) return [];
  Error.stackTraceLimit = most;
  try {
    const holder: { stack?: unknown } = {};
    Error.captureStackTrace(holder, above);
    return Array.isArray(holder.stack) ? holder.stack : [];
  } finally {
    Error.prepareStackTrace = prepareStackTrace;
    Error.stackTraceLimit = stackTraceLimit;
  }
}

export const fileOf = (site: NodeJS.CallSite): string => site.getFileName() ?? '';

export interface Caller {
  readonly author: Origin | 'host';
  readonly site: NodeJS.CallSite;
}

/** Who has asked Node for something. What a library asks for is its importer's. */
export function callerAmong(sites: readonly NodeJS.CallSite[]): Caller | undefined {
  let library: Caller | undefined;
  for (const site of sites) {
    const file = fileOf(site);
    if (file === '' || file.startsWith('node:')) continue;
    const author = CodeFolder.authorOf(file);
    if (typeof author === 'string') return library ?? { author: 'host', site };
    if (author.runsByItself) return { author, site };
    library ??= { author, site };
  }
  return library;
}
