import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const HERE = fileURLToPath(import.meta.url);
const STANDARD_TYPES = /\/node_modules\/(typescript\/lib|@types\/node|undici-types)\//;
const OWN_RESOLUTION: ts.CompilerOptions = {
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
};

/** A compiler host that falls back on our own `mortise` and `@types/node` where the project has none. */
export function createHost(options: ts.CompilerOptions): ts.CompilerHost {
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

  host.resolveModuleNameLiterals = (literals, importer, reference, settings, file) =>
    literals.map((literal) => {
      const mode = ts.getModeForUsageLocation(file, literal, reference?.commandLine.options ?? settings);
      const found = ts.resolveModuleName(literal.text, importer, settings, host, cache, reference, mode);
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
