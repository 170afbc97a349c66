import { printableLines } from './text.js';

/** The `code` of a `MortiseError`. Later releases may add to these. */
export type ErrorCode =
  | 'abandoned'
  | 'bundle-failed'
  | 'callback-failed'
  | 'invalid-argument'
  | 'invalid-bundle'
  | 'invalid-configuration'
  | 'invalid-definition'
  | 'invalid-filter'
  | 'invalid-properties'
  | 'invalid-result'
  | 'missing-service'
  | 'not-a-component'
  | 'not-compiled'
  | 'not-ready'
  | 'restart-loop'
  | 'stopped'
  | 'storage-failed'
  | 'storage-locked'
  | 'timeout'
  | 'unavailable'
  | 'unresolved';

/** Every error that Mortise raises. Test its `code`, which also holds between two copies of the package. */
export class MortiseError extends Error {
  override readonly name = 'MortiseError';
  readonly code: ErrorCode;

  constructor(code: ErrorCode, { what, fix, cause }: { what: string; fix?: string; cause?: unknown }) {
    super(printableLines(fix ? `${what}\nFix: ${fix}` : what), cause === undefined ? undefined : { cause });
    this.code = code;
    // Not enumerable, since a logged error has it in its message already.
    if (fix) Object.defineProperty(this, 'fix', { value: printableLines(fix) });
  }
}

/** What went wrong, with whatever has been put before that since, and how to mend it if the error says. */
export function partsOf(thrown: unknown): { what: string; fix?: string } {
  const message = messageOf(thrown);
  const fix = thrown instanceof Error ? Object.getOwnPropertyDescriptor(thrown, 'fix')?.value : undefined;
  const tail = `\nFix: ${fix}`;
  return fix && message.endsWith(tail) ? { what: message.slice(0, -tail.length), fix } : { what: message };
}

/** The text of whatever was thrown. */
export function messageOf(thrown: unknown): string {
  try {
    const message = (thrown as { message?: unknown } | undefined)?.message;
    return typeof message === 'string' && message ? message : String(thrown);
  } catch {
    return 'a value that cannot be shown';
  }
}

const MOST_CAUSES = 20;
export const CAUSED_BY = 'Caused by: ';

/** The `cause` of whatever was thrown, then the cause of that, and so on. */
export function causeChainOf(thrown: unknown): unknown[] {
  const chain = new Set([thrown]);
  try {
    for (const link of chain) {
      const cause = (link as Partial<Error> | undefined)?.cause;
      if (cause !== undefined && cause !== null && chain.size <= MOST_CAUSES) chain.add(cause);
    }
  } catch {
    // A getter that throws ends the chain.
  }
  return [...chain].slice(1);
}

/** A line for each cause of an error, but for those that the one before it has quoted. */
export function causeLinesOf(error: unknown): string[] {
  const texts = [error, ...causeChainOf(error)].map((link) => partsOf(link).what);
  return texts.slice(1).flatMap((text, index) => (texts[index]?.includes(text) ? [] : CAUSED_BY + text));
}

/** Names the kind of a value without showing it, since it may be secret. */
export function kindOf(value: unknown): string {
  if (value === null || value === undefined || (typeof value === 'number' && !Number.isFinite(value)))
    return String(value);
  if (Array.isArray(value)) return 'an array';
  if (typeof value !== 'object') return `a ${typeof value}`;
  const name: unknown = Object.getPrototypeOf(value)?.constructor?.name;
  return typeof name === 'string' && name !== 'Object' ? `an instance of ${name}` : 'an object';
}

export function refuse(what: string, fix: string, code: ErrorCode = 'invalid-definition'): never {
  throw new MortiseError(code, { what, fix });
}

export function refuseArgument(what: string, fix: string): never {
  refuse(what, fix, 'invalid-argument');
}

/** A misspelt option would otherwise be a component that silently does the wrong thing. */
export function checkOptions(options: object, known: readonly string[], where: string, code?: ErrorCode): void {
  if (typeof options !== 'object' || options === null)
    refuse(`The options of ${where} are ${kindOf(options)}.`, 'Give an object.', code);
  for (const key in options)
    if (!known.includes(key))
      refuse(`"${key}" is not an option of ${where}.`, `Use one of: ${known.join(', ')}.`, code);
}

/** What an option must be. A secret one is not shown when it is refused. */
export type Rule = readonly [test: (value: unknown) => boolean, expected: string, secret?: 'secret'];

export function checkValue(name: string, value: unknown, [test, expected, secret]: Rule): void {
  if (test(value)) return;
  const shown =
    typeof value === 'string' ? JSON.stringify(value) : typeof value === 'object' && value ? '' : String(value);
  refuseArgument(`${name} is ${(!secret && shown) || 'not valid'}.`, `Give ${expected}.`);
}

export function checkRules(options: object, rules: Readonly<Record<string, Rule>>, where: string): void {
  checkOptions(options, Object.keys(rules), where, 'invalid-argument');
  for (const [key, value] of Object.entries(options))
    if (value !== undefined) checkValue(`The option ${key} of ${where}`, value, rules[key] as Rule);
}

export function checkChoice(name: string, value: unknown, choices: readonly string[]): void {
  if (value !== undefined && !choices.includes(value as string))
    refuse(`${name} cannot be "${String(value)}".`, `Use one of: ${choices.join(', ')}.`);
}

export function checkDuration(name: string, value: unknown): void {
  if (value === undefined || (typeof value === 'number' && value >= 0)) return;
  const found = typeof value === 'number' ? value : kindOf(value);
  refuseArgument(`${name} is ${found}.`, 'Give a number of milliseconds, from 0 to Infinity.');
}

export const CIRCULAR_IMPORT = 'Check the import: in a circular one, a name is undefined at first.';

export function checkFunction(name: string, value: unknown): void {
  if (typeof value === 'function') return;
  const fix = value === undefined ? CIRCULAR_IMPORT : 'Pass the function itself, without calling it.';
  refuseArgument(`${name} must be a function, but this is ${kindOf(value)}.`, fix);
}

export function checkVersion(made: string, version: number, known: number): void {
  const fix = 'Upgrade the mortise package of the application.';
  if (version > known) refuse(`${made} by a newer Mortise (format ${version}; this one reads ${known}).`, fix);
}
