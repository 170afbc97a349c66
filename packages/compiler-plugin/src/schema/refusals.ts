import ts from 'typescript';
import type { Scope } from '../analyse/scope.js';
import { Mistake } from '../diagnostics/mistake.js';
import { notJson } from '../diagnostics/problems.js';
import type { Place } from './place.js';

const USE_JSON = 'Use strings, numbers, booleans, null, arrays and plain objects.';
const USE_TEXT = 'Take a string, and convert it in the component.';

const FIXES = new Map([
  ['Date', USE_TEXT],
  ['RegExp', USE_TEXT],
  ['URL', USE_TEXT],
  ['Map', 'Use a Record<string, T>.'],
  ['ReadonlyMap', 'Use a Record<string, T>.'],
  ['Set', 'Use an array, with the tag @uniqueItems.'],
  ['ReadonlySet', 'Use an array, with the tag @uniqueItems.'],
]);

export function refuseNonJson({ checker }: Scope, type: ts.Type, { path, at }: Place): never {
  const found = type.isTypeParameter() ? 'a type parameter' : `of type ${checker.typeToString(type)}`;
  throw new Mistake(at, notJson(path, found, FIXES.get(type.getSymbol()?.name ?? '') ?? USE_JSON));
}

export function refuseTooDeep({ path, at }: Place): never {
  const start = `${path.split('.').slice(0, 4).join('.')}…`;
  throw new Mistake(
    at,
    notJson(start, 'nested without end', 'Let a generic type refer to itself only with the same arguments.'),
  );
}

export function requirePlainObject(scope: Scope, type: ts.Type, place: Place): void {
  const { path, at } = place;
  if (type.getCallSignatures().length > 0 || type.getConstructSignatures().length > 0) {
    throw new Mistake(at, notJson(path, 'a function', 'Remove it, and take that behaviour from a service.'));
  }
  const symbol = type.getSymbol();
  const hasMethods = type.getProperties().some(({ flags }) => flags & ts.SymbolFlags.Method);
  if (hasMethods && scope.isStandard(symbol) && !symbol?.name.startsWith('__')) refuseNonJson(scope, type, place);
  if (symbol && symbol.flags & ts.SymbolFlags.Class) {
    throw new Mistake(
      at,
      notJson(
        path,
        `an instance of the class ${symbol.name}`,
        'Use an interface, and give defaults with the tag @default.',
      ),
    );
  }
}
