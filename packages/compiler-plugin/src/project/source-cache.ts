import { statSync } from 'node:fs';
import type ts from 'typescript';

/** Changes whenever the file does. */
export function stampOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return 'absent';
  }
}

/** Parsed files, kept from one program to the next. */
export class SourceCache {
  readonly #entries = new Map<string, { readonly stamp: string; readonly file?: ts.SourceFile }>();

  /** Makes `host` parse only what is not here. */
  serve(host: ts.CompilerHost): ts.CompilerHost {
    const { getSourceFile } = host;
    host.getSourceFile = (path, ...rest) => {
      // Stamped before it is read, so that a write in between shows as a change.
      if (!this.#entries.has(path))
        this.#entries.set(path, { stamp: stampOf(path), file: getSourceFile(path, ...rest) });
      return this.#entries.get(path)?.file;
    };
    return host;
  }

  forget(path: string): void {
    this.#entries.delete(path);
  }

  /** Forgets the files that have changed on disk, and gives their paths. */
  refresh(): string[] {
    const changed = [...this.#entries].filter(([path, { stamp }]) => stampOf(path) !== stamp).map(([path]) => path);
    for (const path of changed) this.forget(path);
    return changed;
  }
}
