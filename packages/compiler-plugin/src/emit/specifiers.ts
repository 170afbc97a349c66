// Rewrites the imports that only TypeScript can follow, so that Node or a bundler finds what TypeScript found.
import { dirname, join, relative, resolve } from 'node:path';
import ts from '../load-typescript.cjs';
import type { Plan, Project } from '../program/project.js';
import { specifierOf } from '../project/imports.js';
import { type Import, importsOf } from '../project/internals.js';
import { publicNameOf } from '../project/packages.js';
import { relativeSpecifier, withOutputExtension } from '../project/paths.js';

/** Gives the specifier to write instead, if any. */
type Redirect = (imported: Import, importer: ts.SourceFile) => string | undefined;

export type Rewriter = ts.TransformerFactory<ts.SourceFile> & ts.TransformerFactory<ts.SourceFile | ts.Bundle>;

const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier);

/** By now TypeScript may have turned an import into a call of `require`. */
function emittedSpecifierOf(node: ts.Node): ts.Node | undefined {
  const isRequire =
    ts.isCallExpression(node) && ts.isIdentifier(node.expression) && /^_*require$/.test(node.expression.text);
  return isRequire ? node.arguments[0] : specifierOf(node);
}

/** It must run last: TypeScript keeps an import that was edited, even one of types alone. */
function rewriter(program: ts.Program, redirect: Redirect): Rewriter {
  const factory: ts.TransformerFactory<ts.SourceFile | ts.Bundle> = (transformation) => (emitted) => {
    if (!ts.isSourceFile(emitted)) return emitted;
    const file = ts.getOriginalNode(emitted, ts.isSourceFile);
    const replacements = new Map<string, string>();
    for (const imported of importsOf(program, file)) {
      const { specifier } = imported;
      const replacement = redirect(imported, file) ?? specifier;
      if (replacement === specifier) continue;
      replacements.set(specifier, replacement);
      if (isRelative(specifier)) replacements.set(withOutputExtension(specifier), replacement);
    }
    if (replacements.size === 0) return emitted;

    const specifiers = new Set<ts.Node | undefined>();
    const visit = (node: ts.Node): ts.Node => {
      const replacement = specifiers.has(node) && ts.isStringLiteralLike(node) && replacements.get(node.text);
      if (replacement) return ts.factory.createStringLiteral(replacement);
      specifiers.add(emittedSpecifierOf(node));
      return ts.visitEachChild(node, visit, transformation);
    };
    return ts.visitEachChild(emitted, visit, transformation);
  };
  return factory as Rewriter;
}

/** For a bundler that knows nothing of TypeScript: each source file is imported by its own path. */
export const toSources = (program: ts.Program): Rewriter =>
  rewriter(program, ({ file }, importer) =>
    file.isDeclarationFile || program.isSourceFileFromExternalLibrary(file)
      ? undefined
      : relativeSpecifier(importer.fileName, file.fileName),
  );

/**
 * For Node: resolves path aliases, and imports of another project's sources. With no tsconfig.json to say how imports
 * should come out, it also completes those such as `./store` and `./stores`.
 */
export function toOutputs({ program, referenced }: Project, { settings, options }: Plan): Rewriter {
  const { packages, tsconfig } = settings;
  const scriptOf = (path: string): string =>
    options.jsx === ts.JsxEmit.Preserve && path.endsWith('.tsx')
      ? path.replace(/tsx$/, 'jsx')
      : withOutputExtension(path);
  const outputOf = ({ fileName }: ts.SourceFile): string =>
    join(options.outDir ?? '', relative(options.rootDir ?? dirname(tsconfig ?? '.'), scriptOf(fileName)));
  const isAlias = ({ specifier, file }: Import): boolean => {
    const name = publicNameOf(packages.of(file));
    // Node resolves these itself, and a published package must keep them.
    const namesPackage = packages.of(file) !== packages.own && `${specifier}/`.startsWith(`${name}/`);
    const isImportsField =
      specifier.startsWith('#') && !Object.keys(options.paths ?? {}).some((key) => key.startsWith('#'));
    return Boolean(options.paths ?? options.baseUrl) && !namesPackage && !isImportsField;
  };

  return rewriter(program, (imported, importer) => {
    const { specifier, file } = imported;
    const other = referenced.at(file.fileName);
    if (isRelative(specifier) && !other)
      return tsconfig ? undefined : relativeSpecifier(importer.fileName, scriptOf(file.fileName));
    if (program.isSourceFileFromExternalLibrary(file) || (file.isDeclarationFile && !other)) return undefined;
    if (!isRelative(specifier) && !isAlias(imported)) return undefined;
    const [from, to] = [outputOf(importer), other?.script ?? outputOf(file)];
    return resolve(dirname(from), specifier) === resolve(to) ? undefined : relativeSpecifier(from, to);
  });
}
