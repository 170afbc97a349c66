import type { Runtime } from 'mortise/runtime';
import { checkCopy, copyWarningsOf, MASK, printable } from '#runtime';
import { parseJson } from '../../config/json.js';
import { plainName, type Values } from '../../config/parsed-file.js';
import { maskLikelySecrets } from '../../config/secrets.js';
import { isObject } from '../../values.js';
import type { ShellSession } from '../command.js';
import { UsageError } from '../errors.js';
import { settle } from '../settle.js';
import type { BuiltIn } from '../shell.js';
import { atMost } from './arguments.js';
import { sourceLines, warnOfOverrides } from './config-sources.js';
import { plain } from './layout.js';

const ACTIONS = ['list', 'get', 'sources', 'set', 'delete'];

const HELP = `list [TEXT]            the pids, or those that have TEXT
get PID                the values as JSON, with secrets masked
sources PID            where each value came from, and what it overrides
set PID KEY=VALUE...   set these keys to text, which a schema converts, and keep the others
set PID KEY:=JSON...   the same with a number, a list or an object
set PID {JSON}         replace all the values
delete PID             delete the stored values; those of a file then apply again
delete PID KEY...      remove these keys

What is set here is stored, and wins over a file with the same pid, but not over the environment.`;

const noSuch = (pid: string): Error =>
  new Error(`There is no configuration "${printable(pid)}". "config list" lists them.`);

/** Where a key belongs: `pool.max` goes into an existing `pool`, and `maxSize` replaces `max.size`. */
function slotOf(values: Values, key: string): [holder: Values, key: string] {
  if (Object.hasOwn(values, key)) return [values, key];
  for (const [name, inner] of Object.entries(values))
    if (isObject(inner) && key.startsWith(`${name}.`)) return slotOf(inner, key.slice(name.length + 1));
  // A leading dot makes a key secret, so it is more than spelling.
  const isAlike = (name: string): boolean =>
    plainName(name) === plainName(key) && name.startsWith('.') === key.startsWith('.');
  return [values, Object.keys(values).find(isAlike) ?? key];
}

const readJson = (text: string): Values => parseJson('JSON', text, { typedKeys: false }).values;

function withAssignments(values: Values, words: readonly string[]): Values {
  for (const [index, word] of words.entries()) {
    const [, written, isJson, text = ''] = /^([^=]+?)(:?)=(.*)$/s.exec(word) ?? [];
    // The word may be part of a secret, so it is counted and not shown.
    if (!written)
      throw new UsageError(`Argument ${index + 1} after the pid is not KEY=VALUE. Put a value with spaces in quotes.`);
    const [holder, key] = slotOf(values, written);
    const value = isJson ? readJson(`{"value":\n${text}\n}`).value : text;
    Object.defineProperty(holder, key, { value, enumerable: true, writable: true, configurable: true });
  }
  return values;
}

async function set(runtime: Runtime, pid: string, words: readonly string[], session: ShellSession): Promise<void> {
  const { config } = runtime;
  const [first] = words;
  if (first === undefined) throw new UsageError('Give KEY=VALUE, or a JSON object.');
  if (words.some((word) => word.includes(MASK)))
    throw new Error(
      `A value has "${MASK}", which is what "config get" shows in place of a secret. Give the real value, or set only the other keys.`,
    );
  const values =
    words.length === 1 && first.startsWith('{')
      ? readJson(first)
      : withAssignments((config.get(pid) ?? {}) as Values, words);
  checkCopy(runtime, pid, values);
  await config.update(pid, values);
  warnOfOverrides(
    config,
    pid,
    words.length === 1 && first.startsWith('{') ? Object.keys(values) : words.map((word) => word.replace(/:?=.*/s, '')),
    session,
  );
  for (const warning of copyWarningsOf(runtime, pid)) session.warn(`warning: ${warning}`);
  if (!config.describe().some((reader) => (reader.factory ? pid.startsWith(`${reader.pid}~`) : reader.pid === pid)))
    session.warn(`warning: "${printable(pid)}" is set, but no component reads it now.`);
}

async function remove(runtime: Runtime, pid: string, keys: readonly string[], session: ShellSession): Promise<void> {
  const { config } = runtime;
  const values = config.get(pid) as Values | undefined;
  if (!values) throw noSuch(pid);
  if (keys.length === 0) {
    await config.delete(pid);
    warnOfOverrides(config, pid, Object.keys(values), session);
    if (
      config
        .sources(pid)
        .some(({ inForce, overridden }) => [inForce, ...overridden].some((each) => each?.source === 'file'))
    )
      session.warn(`The stored values of "${printable(pid)}" are deleted, and those of its file apply again.`);
    return;
  }
  for (const written of keys) {
    const [holder, key] = slotOf(values, written);
    if (!Object.hasOwn(holder, key)) throw new Error(`Configuration "${printable(pid)}" has no key "${written}".`);
    delete holder[key];
  }
  checkCopy(runtime, pid, values);
  await config.update(pid, values);
  warnOfOverrides(config, pid, keys, session);
}

export function configCommand(runtime: Runtime): BuiltIn {
  const { config } = runtime;
  // Changing some keys reads the others first, so two sessions must take turns.
  let turn: Promise<unknown> = Promise.resolve();
  return {
    name: 'config',
    usage: 'list [TEXT] | get PID | sources PID | set PID KEY=VALUE... | delete PID [KEY...]',
    summary: 'Show and change configurations',
    help: HELP,
    async run([action = '', ...args], session) {
      const [pid, ...words] = args;
      if (!ACTIONS.includes(action)) throw new UsageError('Give list, get, sources, set or delete.');
      if (action === 'list') {
        const [text = ''] = atMost(1, args);
        for (const each of config.list().sort())
          if (each.toLowerCase().includes(text.toLowerCase())) session.print(plain(each));
        return;
      }
      if (pid === undefined) throw new UsageError('Give a pid.');
      if (action === 'get') {
        atMost(0, words);
        const values = config.redacted(pid, MASK);
        if (!values) throw noSuch(pid);
        return session.print(JSON.stringify(maskLikelySecrets(values), undefined, 2));
      }
      if (action === 'sources') {
        atMost(0, words);
        const lines = sourceLines(config.sources(pid));
        if (lines.length === 0 && !config.get(pid)) throw noSuch(pid);
        for (const line of lines) session.print(line);
        return;
      }
      const done = turn.then(() => (action === 'set' ? set : remove)(runtime, pid, words, session));
      turn = done.catch(() => undefined);
      await done;
      await settle(runtime);
    },
    complete([action, pid]) {
      if (action === undefined) return ACTIONS;
      const readers = action === 'set' ? config.describe() : [];
      if (pid === undefined)
        return [...config.list(), ...readers.map((each) => (each.factory ? `${each.pid}~` : each.pid))];
      const declared = readers
        .filter((each) => each.pid === pid.split('~')[0])
        .flatMap(({ schema }) => Object.keys((schema as { properties?: object } | undefined)?.properties ?? {}));
      const keys = [...Object.keys(config.get(pid) ?? {}), ...declared];
      return action === 'set' ? keys.map((key) => `${key}=`) : action === 'delete' ? keys : [];
    },
  };
}
