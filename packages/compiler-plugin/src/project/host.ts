import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from '../load-typescript.cjs';
import type { ReferencedFiles } from './references.js';

const HERE = fileURLToPath(import.meta.url);
const STANDARD_TYPES = /\/node_modules\/(typescript\/lib|@types\/node|undici-types)\//;
const OWN_RESOLUTION: ts.CompilerOptions = {
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
};

/**
 * A compiler host that falls back on our own `mortise` and `@types/node` where the project has none.
 * An import of one of the `unbuilt` projects leads to its source.
 */
export function createHost(options: ts.CompilerOptions, unbuilt?: ReferencedFiles): ts.CompilerHost {
  const host = ts.createCompilerHost(options);
  const cache = ts.createModuleResolutionCache(host.getCurrentDirectory(), host.getCanonicalFileName, options);
  host.getModuleResolutionCache = () => cache;

  // Most of the text that a small project parses is the comments of these files, and we read no tags there.
  const { getSourceFile } = host;
  host.getSourceFile = (path, version, ...rest) => {
    const skipsComments = typeof version === 'object' && STANDARD_TYPES.test(path);
    return getSourceFile(
      path,
      skipsComments ? { ...version, jsDocParsingMode: ts.JSDocParsingMode.ParseNone } : version,
      ...rest,
    );
  };

  const disk = unbuilt?.asIfBuilt(host) ?? host;
  host.resolveModuleNameLiterals = (literals, importer, reference, settings, file) =>
    literals.map((literal) => {
      const mode = ts.getModeForUsageLocation(file, literal, reference?.commandLine.options ?? settings);
      const theirs = unbuilt?.at(importer)?.options;
      const found = ts.resolveModuleName(
        literal.text,
        importer,
        theirs ?? settings,
        disk,
        theirs ? undefined : cache,
        reference,
        mode,
      );
      const source = found.resolvedModule && unbuilt?.at(found.resolvedModule.resolvedFileName)?.source;
      if (source) return { resolvedModule: { resolvedFileName: source, extension: extname(source) } };
      if (found.resolvedModule || !/^mortise(\/|$)/.test(literal.text)) return found;
      const { resolvedModule } = ts.resolveModuleName(literal.text, HERE, OWN_RESOLUTION, host);
      return { resolvedModule: resolvedModule && { ...resolvedModule, isExternalLibraryImport: true } };
    });

  host.resolveTypeReferenceDirectiveReferences = (directives, importer, reference, settings, file) =>
    directives.map((directive) => {
      const name = typeof directive === 'string' ? directive : directive.fileName;
      const mode = ts.getModeForFileReference(directive, file?.impliedNodeFormat);
      const found = ts.resolveTypeReferenceDirective(name, importer, settings, host, reference, undefined, mode);
      if (found.resolvedTypeReferenceDirective || name !== 'node') return found;
      return ts.resolveTypeReferenceDirective(name, HERE, OWN_RESOLUTION, host);
    });

  return host;
}
