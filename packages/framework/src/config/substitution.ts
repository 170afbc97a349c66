// biome-ignore-all lint/suspicious/noTemplateCurlyInString: this is the syntax that the file is about
import { MortiseError } from 'mortise/runtime';
import type { KeyPath } from './parsed-file.js';
import { looksSecret } from './secrets.js';

type Variables = Readonly<Record<string, string | undefined>>;

export interface Sources {
  /** Looked in after the values themselves. */
  readonly variables?: Variables;
  /** For `${env:NAME}`. Default: `process.env`. */
  readonly env?: Variables;
}

export interface SubstitutionOptions extends Sources {
  /** As in FileInstall, `\\`, `\{` and `\}` each lose a backslash. Otherwise only `$\{…\}` does. */
  readonly halveBackslashes?: boolean;
  /** Called for each reference that resolved to nothing, or that seems to mean an environment variable. */
  readonly warn?: (message: () => string) => void;
  /** Starts a message, as with `file:line`. */
  readonly placeOf?: (key: KeyPath) => string;
  /** Called for each value that took something from a variable, with it and the keys that it refers to, as written. */
  readonly onVariable?: (key: string, written: Record<string, string>, filled: string) => void;
}

const MOST_REFERENCES = 100_000;
const MOST_CHARACTERS = 16 * 1024 * 1024;
const LONGEST_CHAIN = 100;

// Unicode reserves these for a program's own use. They stand for braces that are only text, and for missing values.
const [OPEN, CLOSE] = ['\uFDD0', '\uFDD1'];
const MISSING = /\uFDD2(\d+)\uFDD3/g;

const protect = (text: string): string => text.replaceAll('{', OPEN).replaceAll('}', CLOSE);

export function mapScalars(
  value: unknown,
  path: KeyPath,
  change: (scalar: unknown, path: KeyPath) => unknown,
): unknown {
  if (typeof value !== 'object' || value === null) return change(value, path);
  if (Array.isArray(value)) return value.map((item, i) => mapScalars(item, [...path, i], change));
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, mapScalars(item, [...path, key], change)]),
  );
}

const ownValue = (variables: Variables, name: string): string | undefined =>
  Object.hasOwn(variables, name) ? variables[name] : undefined;

/** `$HOST` and `%HOST%`, as shells write them. */
const SHELL_REFERENCE = /^\$(\w+)$|^%(\w+)%$/;

class Substitution {
  readonly #texts = new Map<string, string>();
  readonly #missing: string[] = [];
  /** The environment variables that the current value names without `env:`. */
  readonly #unprefixed = new Set<string>();
  /** The keys that the current value refers to. */
  readonly #used = new Map<string, string>();
  #usesVariable = false;
  #key: KeyPath = [];
  #text = '';
  #references = 0;
  #characters = 0;

  constructor(
    values: object,
    private readonly options: SubstitutionOptions,
  ) {
    mapScalars(values, [], (scalar, path) => this.#texts.set(path.join('.'), String(scalar ?? '')));
  }

  valueOf(text: string, key: KeyPath): string {
    this.#key = key;
    this.#text = text;
    this.#unprefixed.clear();
    this.#used.clear();
    this.#usesVariable = false;
    const [, unix, windows] = SHELL_REFERENCE.exec(text) ?? [];
    if (unix ?? windows) this.#noteIfInEnvironment(unix ?? windows ?? '');
    const result = this.#expand(text, [key.join('.')]);
    const missing = new Set(Array.from(result.matchAll(MISSING), ([, index]) => this.#missing[Number(index)] ?? ''));
    for (const name of this.#unprefixed)
      this.#warn(
        () => `"${key.join('.')}" does not get the environment variable ${name}. For that, write \${env:${name}}.`,
      );
    for (const name of missing) {
      const shown = this.#shown(name);
      this.#warn(
        () =>
          `\${${shown}} in "${key.join('.')}" is not set, so it is empty. Set it, give a default as in \${${shown}:-default}, or keep it as text with $\\{${shown}\\}.`,
      );
    }
    const filled = result.replace(MISSING, '').replaceAll(OPEN, '{').replaceAll(CLOSE, '}');
    if (this.#usesVariable)
      this.options.onVariable?.(key.join('.'), Object.fromEntries([...this.#used, [key.join('.'), text]]), filled);
    return filled;
  }

  #warn(what: () => string): void {
    const key = this.#key;
    this.options.warn?.(() => this.#placed(key, what()));
  }

  #placed(key: KeyPath, message: string): string {
    const place = this.options.placeOf?.(key);
    return place ? `${place}: ${message}` : message;
  }

  /** What looks like a reference may be a piece of a password, whatever its key is called. */
  #shown(name: string): string {
    const isReference = /^\w+(\.\w+)+$/.test(name) || this.#text.startsWith(`\${${name}`);
    return name.startsWith('env:') || (isReference && !this.#key.some((step) => looksSecret(String(step))))
      ? name
      : '…';
  }

  /** Also as Maven and Spring write it: `env.HOST`, `HOST:default`. */
  #noteIfInEnvironment(written: string): void {
    const name = written.replace(/^env[.:]/i, '').replace(/:.*/s, '');
    if (ownValue(this.options.env ?? process.env, name)) this.#unprefixed.add(name);
  }

  #unescape(text: string): string {
    return this.options.halveBackslashes
      ? text.replace(/\\([\\{}])/g, (_, character: string) => protect(character))
      : text.replace(/\$\\\{([^{}]*?)\\?\}/g, (_, inside: string) => protect(`\${${inside}}`));
  }

  /** A piece at a time, so that a value with many references is not copied for each. */
  #expand(written: string, chain: readonly string[]): string {
    if (!written.includes('$') && !written.includes('\\')) return written;
    let done = '';
    let open = '';
    for (const piece of this.#unescape(written).split(/(?<=\})/)) {
      open = this.#expandClosed(open + piece, chain);
      let cut = open.includes('${') ? open.indexOf('${') : open.length;
      // What follows may make a reference of these.
      while (open[cut - 1] === '$') cut--;
      done += open.slice(0, cut);
      open = open.slice(cut);
    }
    return done + open;
  }

  /** Innermost first. What a reference gives is scanned again, with the text around it. */
  #expandClosed(given: string, chain: readonly string[]): string {
    let text = given;
    for (let first = text.indexOf('${'); first >= 0; first = text.indexOf('${', first - 1)) {
      const end = text.indexOf('}', first);
      if (end < 0) break;
      const start = text.lastIndexOf('${', end);
      const value = this.#resolve(text.slice(start + 2, end), chain);
      text = text.slice(0, start) + value + text.slice(end + 1);
      this.#characters += value.length;
      if (++this.#references > MOST_REFERENCES || this.#characters > MOST_CHARACTERS)
        this.#refuse('grows too large when its references are filled in', 'Use fewer references, or shorter values.');
    }
    return text;
  }

  #resolve(reference: string, chain: readonly string[]): string {
    const [, written = '', operator, other = ''] = /^(.*?)(?::([-+?])(.*))?$/s.exec(reference) ?? [];
    const name = written.replace(MISSING, '');
    const value = this.#lookUp(name, chain);
    const isSet = !!value?.replace(MISSING, '');
    if (operator === '-') return isSet ? (value as string) : other;
    if (operator === '+') return isSet ? other : '';
    if (operator === '?' && !isSet)
      this.#refuse(
        `needs \${${this.#shown(name)}}, which is not set`,
        'Set it. An environment variable is written ${env:NAME}.',
      );
    const missingInName = written.match(MISSING)?.join('') ?? '';
    return (value ?? `\uFDD2${this.#missing.push(name) - 1}\uFDD3`) + missingInName;
  }

  #lookUp(name: string, chain: readonly string[]): string | undefined {
    const { env = process.env, variables = {} } = this.options;
    if (name.startsWith('env:') && !this.#texts.has(name)) {
      // A password may well hold "${".
      const value = ownValue(env, name.slice('env:'.length));
      if (value) this.#usesVariable = true;
      return value && protect(value);
    }
    if (chain.includes(name))
      this.#refuse(`has a cycle of references: ${[...chain, name].join(' -> ')}`, 'Give one of them a plain value.');
    if (chain.length > LONGEST_CHAIN)
      this.#refuse(`goes through more than ${LONGEST_CHAIN} references in a row`, 'Shorten the chain.');
    const own = this.#texts.get(name);
    const outer = ownValue(variables, name);
    if (own !== undefined) this.#used.set(name, own);
    else if (outer) this.#usesVariable = true;
    if (own === undefined && outer === undefined) this.#noteIfInEnvironment(name);
    // A variable has been through its own file's escapes already.
    const text = own ?? (this.options.halveBackslashes ? outer?.replaceAll('\\', '\\\\') : outer);
    return text && this.#expand(text, [...chain, name]);
  }

  #refuse(problem: string, fix: string): never {
    throw new MortiseError('invalid-configuration', {
      what: this.#placed(this.#key, `The value of "${this.#key.join('.')}" ${problem}.`),
      fix,
    });
  }
}

/** A copy with `${name}`, `${env:NAME}`, `${name:-default}`, `${name:+alternative}` and `${name:?}` filled in, at any depth. */
export function substitute<V extends object>(values: V, options: SubstitutionOptions = {}): V {
  const substitution = new Substitution(values, options);
  return mapScalars(values, [], (scalar, key) =>
    typeof scalar === 'string' ? substitution.valueOf(scalar, key) : scalar,
  ) as V;
}
