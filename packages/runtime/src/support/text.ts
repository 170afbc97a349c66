const CONTROLS = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;

/** Beyond ASCII in the form of JSON, which lets those characters through, so that printed JSON stays valid. */
function escaped(character: string): string {
  const code = character.charCodeAt(0);
  return code < 0x20 ? `\\x${code.toString(16).padStart(2, '0')}` : `\\u${code.toString(16).padStart(4, '0')}`;
}

/** Keeps a name from breaking its line, or steering the terminal. */
export const printable = (text: unknown): string => String(text).replace(CONTROLS, escaped);

/** The same for text that has lines and tabs of its own. With `indent`, no later line can pass for a new message. */
export const printableLines = (text: string, indent = ''): string =>
  text
    .replace(/\r\n/g, '\n')
    .replace(CONTROLS, (found) => (found === '\n' ? found + indent : found === '\t' ? found : escaped(found)));

/** The text of a warning. */
export const withFix = (what: string, fix: string): string => `${printable(what)}\nFix: ${printable(fix)}`;
