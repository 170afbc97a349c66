import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { MANIFEST_FILE, readManifest } from '#runtime';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { cannotWrite, wouldOverwrite } from '../diagnostics/problems.js';
import type { Manifest } from '../manifest/format.js';
import { portablePath, shown } from '../project/paths.js';

function read(path: string): string | undefined {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return undefined;
  }
}

function writtenBefore(outDir: string): Set<string> {
  const { manifest } = readManifest<Manifest>(read(join(outDir, MANIFEST_FILE)) ?? '', ['files']);
  return new Set([MANIFEST_FILE, ...(manifest?.files ?? [])].map((file) => join(outDir, file)));
}

/** The first file that is in the way, and that no earlier build wrote. */
export function findForeignFile(outDir: string, files: ReadonlyMap<string, string>): Diagnostic | undefined {
  const ours = writtenBefore(outDir);
  const foreign = [...files].find(([path, text]) => !ours.has(path) && existsSync(path) && read(path) !== text);
  return foreign && wouldOverwrite(shown(foreign[0]));
}

/** Leaves unchanged files alone, so that watchers are not woken for nothing. */
export function writeFiles(files: ReadonlyMap<string, string>): Diagnostic | undefined {
  for (const [path, text] of files) {
    try {
      if (read(path) === text) continue;
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
    } catch (error) {
      return cannotWrite(shown(path), (error as NodeJS.ErrnoException).code ?? String(error));
    }
  }
  return undefined;
}

/** What the manifest lists as written: this build's files, and those of earlier builds that are still there. */
export function filesToRecord(outDir: string, files: Iterable<string>): string[] {
  const all = new Set([...[...writtenBefore(outDir)].filter((path) => existsSync(path)), ...files]);
  return [...all]
    .map((path) => portablePath(outDir, path))
    .filter((path) => path !== MANIFEST_FILE)
    .sort();
}
