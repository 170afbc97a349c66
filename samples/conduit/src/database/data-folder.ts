import { mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Component, type ComponentContext, ConfigurationDependency, Start } from 'mortise';
import { lockFolder } from './lock-folder.js';

export interface DataFile {
  readonly path: string;
  /** Gives `undefined` before the first `write`. */
  read(): Uint8Array | undefined;
  /** Replaces the whole file, or else throws and leaves it as it was. */
  write(bytes: Uint8Array): void;
  release(): void;
}

/** Shared by all tenants. It gives each file one writer, since two would overwrite each other's changes. */
@Component
export class DataFolder {
  @ConfigurationDependency({ pid: 'data' }) config!: { folder: string };
  private readonly taken = new Set<string>();

  @Start lock(context: ComponentContext): void {
    mkdirSync(this.config.folder, { recursive: true, mode: 0o700 });
    context.defer(lockFolder(this.config.folder));
  }

  take(tenant: string): DataFile {
    const path = resolve(this.config.folder, `${tenant}.sqlite`);
    if (this.taken.has(tenant))
      throw new Error(`${path} is open already. Two configurations have "tenant: ${tenant}": change one of them.`);
    this.taken.add(tenant);
    return {
      path,
      read: () => (statSync(path, { throwIfNoEntry: false }) ? readFileSync(path) : undefined),
      write: (bytes) => {
        writeFileSync(`${path}.new`, bytes, { flush: true, mode: 0o600 });
        renameSync(`${path}.new`, path);
      },
      release: () => this.taken.delete(tenant),
    };
  }
}
