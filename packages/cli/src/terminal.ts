import { printableLines } from '#runtime';
import { describeError } from './describe-error.js';
import { followSecrets } from './secrets.js';

const flushed = (stream: NodeJS.WriteStream): Promise<unknown> => new Promise((resolve) => stream.write('', resolve));

/** No later line of a message may pass for a message of its own, whatever name or path is in it. */
const indented = (text: string): string => printableLines(text).replace(/\n(?=\S)(?!Fix: |Caused by: )/g, '\n  ');

function wantsColor(words: readonly string[]): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (words.includes('--no-color') || NO_COLOR) return false;
  if (FORCE_COLOR !== undefined) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return process.stderr.isTTY === true && TERM !== 'dumb';
}

/** Results go to standard output, and all else to standard error. */
export class Terminal {
  readonly color: boolean;
  readonly #fullTraces: boolean;

  /** Reads its options straight from the words, since it must also report that they cannot be parsed. */
  constructor(words: readonly string[]) {
    this.color = wantsColor(words);
    this.#fullTraces = words.includes('--stack-trace');
    followSecrets();
  }

  print(text: string): void {
    console.log('%s', text);
  }

  report(text: string): void {
    console.error('%s', text);
  }

  warn(text: string): void {
    this.report(`${this.#paint(33, 'warning')}: ${indented(text)}`);
  }

  error(error: unknown): void {
    this.report(`${this.#paint(31, 'error')}: ${indented(describeError(error, this.#fullTraces))}`);
  }

  /** Ends the process, whatever the user's code left open, without cutting output short. */
  async exit(code: number): Promise<never> {
    await Promise.all([flushed(process.stdout), flushed(process.stderr)]);
    process.exit(code);
  }

  #paint(color: number, text: string): string {
    return this.color ? `\u001b[${color}m${text}\u001b[0m` : text;
  }
}
