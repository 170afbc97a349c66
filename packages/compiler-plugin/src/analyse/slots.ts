import type { Scope } from '../detect/scope.js';
import ts from '../load-typescript.cjs';
import { typeArgumentsOf } from '../services/ids.js';
import type { Collection } from './model.js';

/** A field or parameter: somewhere that a value is put. */
export interface Slot {
  readonly name: string;
  /** Where to point in a diagnostic. Always in the class being compiled. */
  readonly at: ts.Node;
  /** Without `undefined` and `null`. */
  readonly type: ts.Type;
  readonly written?: ts.TypeNode;
  /** It has `?` or a default value, or its type includes `undefined`. */
  readonly optional: boolean;
  readonly rest: boolean;
}

const COLLECTIONS = new Map<string, Collection>([
  ['Array', 'array'],
  ['ReadonlyArray', 'array'],
  ['Iterable', 'array'],
  ['Set', 'set'],
  ['ReadonlySet', 'set'],
  ['Map', 'map'],
  ['ReadonlyMap', 'map'],
]);

const isUndefinedKeyword = ({ kind }: ts.Node): boolean => kind === ts.SyntaxKind.UndefinedKeyword;

export function slotOf({ checker }: Scope, symbol: ts.Symbol, owner: ts.Node): Slot {
  const type = checker.getTypeOfSymbol(symbol);
  const declaration = symbol.valueDeclaration;
  const written =
    declaration && (ts.isParameter(declaration) || ts.isPropertyDeclaration(declaration)) ? declaration : undefined;
  const isOwn = written !== undefined && ts.findAncestor(written, (node) => node === owner) !== undefined;
  const optional =
    (type.isUnion() && type.types.some(({ flags }) => flags & ts.TypeFlags.Undefined)) ||
    // Without strictNullChecks, only the syntax tells.
    written?.questionToken !== undefined ||
    (written?.type !== undefined && ts.isUnionTypeNode(written.type) && written.type.types.some(isUndefinedKeyword)) ||
    (written !== undefined && ts.isParameter(written) && written.initializer !== undefined);
  return {
    name: symbol.name,
    at: isOwn ? (written.type ?? written.name) : (ts.getNameOfDeclaration(owner as ts.Declaration) ?? owner),
    type: type.isUnion() ? type.getNonNullableType() : type,
    written:
      written?.type ?? (declaration && ts.isSetAccessor(declaration) ? declaration.parameters[0]?.type : undefined),
    optional,
    rest: written !== undefined && ts.isParameter(written) && written.dotDotDotToken !== undefined,
  };
}

/** What a slot holds one of, or a collection of. */
export function elementOf(scope: Scope, type: ts.Type): { readonly type: ts.Type; readonly collection?: Collection } {
  const symbol = type.getSymbol();
  const collection = symbol && COLLECTIONS.get(symbol.name);
  const element = collection && scope.isStandard(symbol) && typeArgumentsOf(scope.checker, type)[0];
  return element ? { type: element, collection } : { type };
}

export const isContext = (scope: Scope, slot: Slot): boolean => scope.isMortiseType(slot.type, 'ComponentContext');
