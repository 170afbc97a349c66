// Reads commands from a terminal, or from a pipe.
import { clearScreenDown, createInterface, cursorTo, type Interface, moveCursor } from 'node:readline';
import { Writable } from 'node:stream';
import type { Shell } from '#framework/cli';
import { addToHistory, HISTORY_SIZE, readHistory } from '#framework/cli';
import { afterGrace, sessionFor, writerOf } from './streams.js';

const PROMPT = 'mortise> ';

export const isInteractive = (): boolean => process.stdin.isTTY === true && process.stdout.isTTY === true;

const isExit = (line: string): boolean => /^\s*(exit|quit)\s*$/.test(line);

/** Standard output for the line editor alone, which `printAbove` leaves be. */
function editorOutput(): Writable {
  const write = writerOf(process.stdout);
  const output = new Writable({
    decodeStrings: false,
    write(text: string, _encoding, done) {
      write(text);
      done();
    },
  });
  process.stdout.on('resize', () => output.emit('resize'));
  return Object.defineProperty(output, 'columns', { get: () => process.stdout.columns });
}

/** Keeps what bundles print from running into the line that is being typed. Returns a function that undoes this. */
function printAbove(editor: Interface, output: Writable, isWaiting: () => boolean): () => void {
  let isHidden = false;
  const undos = [process.stdout, process.stderr]
    .filter((stream) => stream.isTTY)
    .map((stream) => {
      const original = stream.write;
      stream.write = (...args: unknown[]): boolean => {
        const { rows } = editor.getCursorPos();
        if (isWaiting() && !isHidden) {
          moveCursor(output, 0, -rows);
          cursorTo(output, 0);
          clearScreenDown(output);
        }
        const result = Reflect.apply(original, stream, args) as boolean;
        isHidden = isWaiting() && !String(args[0]).endsWith('\n');
        if (isWaiting() && !isHidden) {
          // The editor begins by moving up over the rows that it last drew.
          output.write('\n'.repeat(rows));
          editor.prompt(true);
        }
        return result;
      };
      return () => Object.assign(stream, { write: original });
    });
  return () => {
    for (const undo of undos) undo();
  };
}

/** Resolves when the user leaves, or `ended` aborts. `onInterrupt` is called if they leave by Ctrl-C. */
export async function prompt(
  shell: Shell,
  storage: string,
  ended: AbortSignal,
  onInterrupt?: () => void,
): Promise<void> {
  const history = await readHistory(storage);
  if (ended.aborted) return;
  const output = editorOutput();
  const editor = createInterface({
    input: process.stdin,
    output,
    terminal: true,
    prompt: PROMPT,
    history,
    historySize: HISTORY_SIZE,
    removeHistoryDuplicates: true,
    signal: ended,
    completer(line: string, done: (error: null, result: [string[], string]) => void) {
      shell.complete(line, process.cwd()).then(
        (result) => done(null, result),
        () => done(null, [[], '']),
      );
    },
  });
  // A terminal that has closed can be neither read nor taken out of raw mode. That is the end of the input.
  process.stdin.on('error', () => undefined);
  let running: AbortController | undefined;
  let isOpen = true;
  editor.once('close', () => {
    isOpen = false;
  });
  afterGrace(ended).addEventListener('abort', () => running?.abort());
  editor.on('SIGINT', () => {
    if (running) running.abort();
    else if (editor.line === '') {
      onInterrupt?.();
      editor.close();
    } else for (const name of ['e', 'u']) editor.write(null, { ctrl: true, name });
  });
  const undo = printAbove(editor, output, () => isOpen && !running);
  try {
    editor.prompt();
    for await (const line of editor) {
      if (isExit(line) || ended.aborted) return;
      running = new AbortController();
      await addToHistory(storage, line);
      await shell.run(line, sessionFor(running.signal));
      running = undefined;
      if (!isOpen) return;
      editor.prompt();
    }
    output.write('\n');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EIO') throw error;
  } finally {
    undo();
    editor.close();
  }
}

/** Runs the lines of standard input. The status is that of the first to fail, at which it stops unless `keepGoing`. */
export async function runInput(
  shell: Shell,
  ended: AbortSignal,
  { keepGoing }: { keepGoing: boolean },
): Promise<{ status: number; exited: boolean }> {
  const lines = createInterface({ input: process.stdin, terminal: false, crlfDelay: Infinity, signal: ended });
  let status = 0;
  try {
    for await (const line of lines) {
      if (isExit(line)) return { status, exited: true };
      const result = await shell.run(line, sessionFor(new AbortController().signal));
      status ||= result;
      if (status !== 0 && !keepGoing) break;
    }
    return { status, exited: false };
  } finally {
    lines.close();
  }
}
