// The inputs of a compilation are the questions that it asked of the disk, and the answers that it got. Whatever gets the
// same answers compiles to the same result. Times of files play no part, so no edit is too quick to be noticed.
import { createHash } from 'node:crypto';
import fs, { type Dirent, type Stats } from 'node:fs';
import Module from 'node:module';

export const digestOf = (data: string | Uint8Array): string => createHash('sha256').update(data).digest('hex');

const kindOf = (entry: Stats | Dirent | undefined): string =>
  entry?.isFile() ? 'file' : entry?.isDirectory() ? 'folder' : entry?.isSymbolicLink() ? 'link' : 'none';

/** A log or a database beside the sources is no reason to compile again. */
const canMatter = (entry: Dirent): boolean => !entry.isFile() || /\.([cm]?[jt]sx?|json)$/i.test(entry.name);

/** What matters in the value that each function of `fs` gives. */
const ANSWERS = {
  content: digestOf,
  kind: kindOf,
  target: (path: string): string => path,
  entries: (entries: Dirent[]): string =>
    digestOf(JSON.stringify(entries.flatMap((each) => (canMatter(each) ? `${kindOf(each)} ${each.name}` : [])).sort())),
};

type Question = keyof typeof ANSWERS;

export type Input = readonly [question: Question, path: string, answer: string];

const ASK: Record<Question, (path: string) => string> = {
  content: (path) => ANSWERS.content(fs.readFileSync(path)),
  kind: (path) => ANSWERS.kind(fs.statSync(path, { throwIfNoEntry: false })),
  target: (path) => ANSWERS.target(fs.realpathSync.native(path)),
  entries: (path) => ANSWERS.entries(fs.readdirSync(path, { withFileTypes: true })),
};

const FAILED = 'none';

function stillHolds([question, path, answer]: Input): boolean {
  try {
    return ASK[question](path) === answer;
  } catch {
    return answer === FAILED;
  }
}

export const areUnchanged = (inputs: readonly Input[]): boolean => inputs.every(stillHolds);

/**
 * Notes what this process reads from now on. It listens at `fs`, below TypeScript and our compiler, so that neither has to
 * report what it uses. The returned function gives the inputs, or `undefined` if one changed between two reads.
 */
export function recordInputs(): () => Input[] | undefined {
  const inputs = new Map<string, Input>();
  let isConsistent = true;
  const note = (question: Question, path: string, answer: string): void => {
    const key = `${question} ${path}`;
    isConsistent &&= (inputs.get(key)?.[2] ?? answer) === answer;
    inputs.set(key, [question, path, answer]);
  };
  const noting =
    (question: Question, read: (path: string, options: never) => unknown) =>
    (path: string, options: never): unknown => {
      // Only Node's own loaders give a URL or a descriptor.
      if (typeof path !== 'string') return read(path, options);
      let answer = FAILED;
      try {
        const value = read(path, options);
        answer = ANSWERS[question](value as never);
        return value;
      } finally {
        note(question, path, answer);
      }
    };
  Object.assign(fs, {
    readFileSync: noting('content', fs.readFileSync),
    statSync: noting('kind', fs.statSync),
    readdirSync: noting('entries', fs.readdirSync),
    realpathSync: Object.assign(noting('target', fs.realpathSync), {
      native: noting('target', fs.realpathSync.native),
    }),
  });
  Module.syncBuiltinESMExports();
  const isImplied = ([question, path, answer]: Input): boolean =>
    question === 'kind' && answer === 'file' && (inputs.get(`content ${path}`)?.[2] ?? FAILED) !== FAILED;
  return () => (isConsistent ? [...inputs.values()].filter((input) => !isImplied(input)) : undefined);
}
