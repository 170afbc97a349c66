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
  }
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

/** Names the kind of a value without showing it, since it may be secret. */
export function kindOf(value: unknown): string {
  if (value === null || value === undefined || (typeof value === 'number' && !Number.isFinite(value)))
    return String(value);
  if (Array.isArray(value)) return 'an array';
  if (typeof value !== 'object') return `a ${typeof value}`;
  const name: unknown = Object.getPrototypeOf(value)?.constructor?.name;
  return typeof name === 'string' && name !== 'Object' ? `an instance of ${name}` : 'an object';
}

export function checkDuration(name: string, value: unknown): void {
  if (value === undefined || (typeof value === 'number' && value >= 0)) return;
  throw new MortiseError('invalid-argument', {
    what: `${name} is ${typeof value === 'number' ? value : kindOf(value)}.`,
    fix: 'Give a number of milliseconds, from 0 to Infinity.',
  });
}

export function checkFunction(name: string, value: unknown): void {
  if (typeof value === 'function') return;
  throw new MortiseError('invalid-argument', {
    what: `${name} must be a function, but this is ${kindOf(value)}.`,
    fix:
      value === undefined
        ? 'Check the import: in a circular one, a name is undefined at first.'
        : 'Pass the function itself, without calling it.',
  });
}
