import type { Scope } from '../../detect/scope.js';
import { Mistake } from '../../diagnostics/mistake.js';
import { lifecycleParameters } from '../../diagnostics/problems.js';
import ts from '../../load-typescript.cjs';
import { isContext } from '../slots.js';
import type { MemberHandler } from './handler.js';

/** Goes by the syntax, because the checker forgets the names of such aliases as `Properties`. */
function mentions(scope: Scope, written: ts.TypeNode | undefined, typeName: string, seen: ts.Symbol[] = []): boolean {
  const inner = (node: ts.TypeNode | undefined): boolean => mentions(scope, node, typeName, seen);
  if (written && ts.isUnionTypeNode(written)) return written.types.some(inner);
  if (!written || !ts.isTypeReferenceNode(written)) return false;
  const name = scope.checker.getSymbolAtLocation(written.typeName);
  const symbol = name && scope.resolveAlias(name);
  if (!symbol || seen.includes(symbol)) return false;
  if (symbol.name === 'Promise' || symbol.name === 'PromiseLike') return inner(written.typeArguments?.[0]);
  if (symbol.name === typeName && scope.isMortise(symbol)) return true;
  return mentions(scope, symbol.declarations?.find(ts.isTypeAliasDeclaration)?.type, typeName, [...seen, symbol]);
}

/** A method that the runtime calls with the context. Its result counts only if declared to be a `resultType`. */
export const lifecycle = (resultType?: string): MemberHandler => ({
  goesOn: ['method'],
  analyse({ scope, view, annotation, member }) {
    const [first, ...rest] = view.parametersOf(member);
    const unfilled = first && !isContext(scope, first) ? first : rest.find(({ optional }) => !optional);
    if (unfilled) throw new Mistake(unfilled.at, lifecycleParameters(annotation.name));
    const declared = member.declarations?.find(ts.isMethodDeclaration)?.type;
    return { usesResult: resultType !== undefined && mentions(scope, declared, resultType) };
  },
});
