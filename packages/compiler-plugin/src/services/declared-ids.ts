import type { Scope } from '../detect/scope.js';
import { locate } from '../diagnostics/locate.js';
import { Mistake } from '../diagnostics/mistake.js';
import { invalidServiceId, sharedEnumValue, sharedId } from '../diagnostics/problems.js';
import ts from '../load-typescript.cjs';
import { entryFor, manifestOver } from '../manifest/libraries.js';
import { publicNameOf } from '../project/packages.js';
import { isTest, portablePath } from '../project/paths.js';

/** The declaration's name, after those of the namespaces around it. */
export function qualifiedName(declaration: ts.Declaration): string[] {
  const names = [ts.getNameOfDeclaration(declaration)?.getText() ?? 'default'];
  for (let node = declaration.parent; node; node = node.parent) {
    const isNamespace = ts.isModuleDeclaration(node) && !(node.flags & ts.NodeFlags.GlobalAugmentation);
    if (isNamespace && ts.isModuleDeclaration(node) && ts.isIdentifier(node.name)) names.unshift(node.name.text);
  }
  return names;
}

function taggedId(symbol: ts.Symbol): string | undefined {
  const tag = symbol.declarations?.flatMap(ts.getJSDocTags).find(({ tagName }) => tagName.text === 'serviceId');
  if (!tag) return undefined;
  const id = ts.getTextOfJSDocComment(tag.comment)?.split('\n')[0]?.trim();
  if (!id || /\s/.test(id)) throw new Mistake(tag.tagName, invalidServiceId());
  return id.replace(/^(['"])(.+)\1$/, '$2');
}

/** The id of a declared type, without type arguments. */
export function declaredId(scope: Scope, symbol: ts.Symbol): string {
  const declaration = symbol.declarations?.[0];
  if (!declaration) return symbol.name;
  // Both the DOM and Node declare such types as Console; the id must not depend on which of them a project sees.
  const isGlobal =
    scope.isStandard(symbol) &&
    scope.checker.resolveName(symbol.name, undefined, ts.SymbolFlags.Type, false) === symbol;
  const owner = isGlobal ? 'global' : publicNameOf(scope.packages.of(declaration.getSourceFile()));
  const name = qualifiedName(declaration).join('.');
  // A library may be built without its comments, and so without its tags.
  const file = declaration.getSourceFile();
  return entryFor(manifestOver(scope, file)?.types, name, file)?.id ?? taggedId(symbol) ?? `${owner}#${name}`;
}

/** Two copies of a package, or a source and its built declaration, describe one type. Tests run apart. */
function areRivals(scope: Scope, a: ts.SourceFile, b: ts.SourceFile): boolean {
  const [first, second] = [scope.packages.of(a), scope.packages.of(b)];
  if (first !== second) return first.name !== second.name;
  if (a.isDeclarationFile || b.isDeclarationFile) return false;
  return ![a, b].every(({ fileName }) => isTest(portablePath(first.root, fileName)));
}

/** A declared type that is part of an id, and what stands for it there. */
export interface Mention {
  readonly symbol: ts.Symbol;
  readonly text: string;
  /** The symbol is an enum, of which the id has only a member's value. */
  readonly byValue?: boolean;
}

/** Notes that a service has the id `id`, and refuses if a different type has it too. */
export function claimId(scope: Scope, id: string, mentions: readonly Mention[]): void {
  for (const [index, { symbol, text, byValue }] of mentions.entries()) {
    const declaration = symbol.declarations?.[0];
    if (!declaration) continue;
    const claim = `${id} ${text} ${mentions.slice(0, index).filter((other) => other.text === text).length}`;
    const owners = scope.idOwners.get(claim) ?? new Set();
    scope.idOwners.set(claim, owners);
    if (owners.has(declaration)) continue;
    const file = declaration.getSourceFile();
    const isOtherEnumOfLibrary = (owner: ts.Declaration): boolean =>
      file.isDeclarationFile && String(qualifiedName(owner)) !== String(qualifiedName(declaration));
    const rival = [...owners].find(
      (owner) => areRivals(scope, owner.getSourceFile(), file) || (byValue && isOtherEnumOfLibrary(owner)),
    );
    if (rival) {
      const { file, line } = locate(rival);
      const place = `${portablePath(scope.packages.own.root, file)}:${line}`;
      const problem = byValue ? sharedEnumValue(id, text, place) : sharedId(id, place);
      throw new Mistake(ts.getNameOfDeclaration(declaration) ?? declaration, problem);
    }
    owners.add(declaration);
  }
}
