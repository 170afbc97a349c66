// Writes the folder. It replaces and deletes only files that an earlier build wrote, and that are as it left them.
import { createHash } from 'node:crypto';
import { lstatSync, mkdirSync, readFileSync, renameSync, rmdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { UserError } from '../user-error.js';

export const RECORD = 'mortise.standalone.json';
const FORMAT = 1;

export interface OutputFile {
  readonly content: Uint8Array;
  readonly isExecutable?: boolean;
}

/** By path, with forward slashes. */
export type Output = Map<string, OutputFile>;

/** By path. A build that was cut off leaves two hashes for a file, either of which it may have. */
type Hashes = ReadonlyMap<string, readonly string[]>;

const hashOf = (content: Uint8Array): string => createHash('sha256').update(content).digest('base64url').slice(0, 22);

const isInside = (path: string): boolean => path === posix.normalize(path) && !/^(\.\.?(\/|$)|\/|\w:)|\\/.test(path);

const inTheWay = (path: string, why: string): UserError =>
  new UserError(
    `${path} is in the way: ${why}. Nothing was written.`,
    'Move it, or give another folder with --out-dir.',
  );

function readRecord(folder: string): Hashes {
  const path = join(folder, RECORD);
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (!stats) return new Map();
  try {
    const { format, files } = JSON.parse(readFileSync(path, 'utf8'));
    const entries = Object.entries<string[]>(files);
    if (
      stats.isFile() &&
      format === FORMAT &&
      entries.every(([file, hashes]) => isInside(file) && Array.isArray(hashes))
    )
      return new Map(entries);
  } catch {
    // It is refused below.
  }
  throw inTheWay(path, 'it is damaged, or is of a newer Mortise');
}

/** By a rename, so that a file is never half there, and one that is a hard link does not change its twin. */
function replace(path: string, { content, isExecutable }: OutputFile): void {
  const temporary = `${path}.${process.pid}.tmp`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(temporary, content, { flag: 'wx', mode: isExecutable ? 0o777 : 0o666 });
  renameSync(temporary, path);
}

const writeRecord = (folder: string, hashes: Hashes): void =>
  replace(join(folder, RECORD), {
    content: Buffer.from(`${JSON.stringify({ format: FORMAT, files: Object.fromEntries(hashes) })}\n`),
  });

const foldersAbove = (file: string): string[] =>
  file.split('/').flatMap((_, i, parts) => (i > 0 ? parts.slice(0, i).join('/') : []));

/** The hash of what is at a path, or else the place that has something other than a plain file or folder. */
function look(folder: string, file: string): { hash?: string; obstacle?: string } {
  for (const part of [...foldersAbove(file), file]) {
    const stats = lstatSync(join(folder, part), { throwIfNoEntry: false });
    if (!stats) return {};
    if (part === file ? !stats.isFile() : !stats.isDirectory()) return { obstacle: join(folder, part) };
  }
  return { hash: hashOf(readFileSync(join(folder, file))) };
}

function remove(folder: string, file: string): void {
  rmSync(join(folder, file));
  try {
    for (const above of foldersAbove(file).reverse()) rmdirSync(join(folder, above));
  } catch {
    // It has other files.
  }
}

function update(folder: string, output: Output): void {
  const before = readRecord(folder);
  const ours = new Map<string, string[]>();
  const changed = [...output].filter(([file, { content }]) => {
    const [{ hash, obstacle }, wanted] = [look(folder, file), hashOf(content)];
    if (obstacle) throw inTheWay(obstacle, 'it is a link, or is not what the build needs there');
    if (hash !== undefined && hash !== wanted && !before.get(file)?.includes(hash))
      throw inTheWay(
        join(folder, file),
        before.has(file) ? 'it was changed after the last build' : 'no build wrote it',
      );
    // Somebody else's file stays theirs, though it has the same content.
    if (hash === undefined || before.has(file)) ours.set(file, [wanted]);
    return hash !== wanted;
  });
  const both = Array.from(ours, ([file, hashes]): [string, string[]] => [
    file,
    [...hashes, ...(before.get(file) ?? [])],
  ]);
  writeRecord(folder, new Map([...before, ...both]));
  for (const [file, content] of changed) replace(join(folder, file), content);
  for (const [file, hashes] of before)
    if (!output.has(file) && hashes.includes(look(folder, file).hash ?? '')) remove(folder, file);
  writeRecord(folder, ours);
}

export function writeOutput(folder: string, output: Output): void {
  try {
    update(folder, output);
  } catch (error) {
    const { code, path = folder } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new UserError(`${path} cannot be written (${code}).`, 'Give --out-dir a folder that you can write to.');
  }
}
