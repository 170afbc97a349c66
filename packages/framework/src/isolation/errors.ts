// Errors on their way to the other process. Unlike those of a remote call they keep their stacks, since they are logged.
import { type ErrorCode, MortiseError } from 'mortise/runtime';
import { partsOf } from '#runtime';

export interface ErrorDescription {
  readonly name: string;
  readonly what: string;
  readonly fix?: string | undefined;
  readonly code?: string | undefined;
  readonly stack?: string | undefined;
  readonly cause?: ErrorDescription | undefined;
}

const MOST_CAUSES = 4;

/** What is thrown can be anything, and even reading it can throw. */
function memberOf(thrown: unknown, key: string): unknown {
  try {
    return Object(thrown)[key];
  } catch {
    return undefined;
  }
}

export function describeError(thrown: unknown, depth = 0): ErrorDescription {
  const [name = 'Error', code, stack] = ['name', 'code', 'stack']
    .map((key) => memberOf(thrown, key))
    .map((value) => (typeof value === 'string' ? value : undefined));
  const cause = depth < MOST_CAUSES ? memberOf(thrown, 'cause') : undefined;
  return {
    ...partsOf(thrown),
    name,
    code,
    stack,
    cause: cause === undefined ? cause : describeError(cause, depth + 1),
  };
}

/** Each of its texts goes through `mask`. */
export function errorFrom(description: ErrorDescription, mask = (text: string): string => text): Error {
  const { name, code, stack } = description;
  const [what, fix] = [mask(description.what), description.fix && mask(description.fix)];
  const cause = description.cause && errorFrom(description.cause, mask);
  const error =
    name === 'MortiseError'
      ? new MortiseError(code as ErrorCode, { what, fix, cause })
      : Object.assign(new Error(what, cause && { cause }), code && { code: mask(code) });
  Object.defineProperty(error, 'name', { value: mask(name), enumerable: false });
  error.stack = stack === undefined ? `${error.name}: ${error.message}` : mask(stack);
  return error;
}
