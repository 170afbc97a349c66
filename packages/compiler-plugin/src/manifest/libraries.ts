import { dirname, join } from 'node:path';
import ts from 'typescript';
import type { Scope } from '../analyse/scope.js';
import { foldersUpFrom } from '../project/packages.js';
import { MANIFEST_FILE, type Manifest } from './format.js';

/** The manifest of the build that wrote a declaration file, if Mortise did. */
export function manifestOver(scope: Scope, file: ts.SourceFile): Manifest | undefined {
  const { root } = scope.packages.of(file);
  for (const folder of foldersUpFrom(dirname(file.fileName))) {
    const { config } = ts.readConfigFile(join(folder, MANIFEST_FILE), ts.sys.readFile);
    if (Array.isArray(config?.components)) return config as Manifest;
    if (folder === root) break;
  }
  return undefined;
}
