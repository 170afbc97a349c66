// Any text as one token of a subject, a key or a bucket's name. Nothing in the result is a dot, a space or a wildcard.

const hex = (unit: string, digits: number): string => unit.charCodeAt(0).toString(16).padStart(digits, '0');

/** Letters, digits and `-` stay. Any other UTF-16 unit becomes `_xx` or `__xxxx`. */
export const escapeToken = (text: string): string =>
  text.replace(/[^A-Za-z0-9-]/g, (unit) => (unit <= '\xff' ? `_${hex(unit, 2)}` : `__${hex(unit, 4)}`));

/** `undefined` if `escapeToken` would not have written it. */
export function unescapeToken(token: string): string | undefined {
  const text = token.replace(/__([\da-f]{4})|_([\da-f]{2})/g, (_, long, short) =>
    String.fromCharCode(Number.parseInt(long ?? short, 16)),
  );
  return escapeToken(text) === token ? text : undefined;
}

/** The server closes the connection of a client whose subject is too long for its control line of 4,096 bytes. */
export const LONGEST_TOKEN = 1500;
