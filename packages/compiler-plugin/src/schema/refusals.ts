import type { Scope } from '../detect/scope.js';
import { Mistake } from '../diagnostics/mistake.js';
import { notJson } from '../diagnostics/problems.js';
import ts from '../load-typescript.cjs';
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

const mistakeAt = (place: Place, path: string, found: string, fix: string): Mistake =>
  new Mistake(place.at, (place.notJson ?? notJson)(path, found, fix));

export function refuseNonJson({ checker }: Scope, type: ts.Type, place: Place): never {
  const found = type.isTypeParameter() ? 'a type parameter' : `of type ${checker.typeToString(type)}`;
  throw mistakeAt(place, place.path, found, FIXES.get(type.getSymbol()?.name ?? '') ?? USE_JSON);
}

export function refuseTooDeep(place: Place): never {
  const start = `${place.path.split('.').slice(0, 4).join('.')}…`;
  throw mistakeAt(
    place,
    start,
    'nested without end',
    'Let a generic type refer to itself only with the same arguments.',
  );
}

export function requirePlainObject(scope: Scope, type: ts.Type, place: Place): void {
  const { path } = place;
  if (type.getCallSignatures().length > 0 || type.getConstructSignatures().length > 0) {
    throw mistakeAt(place, path, 'a function', 'Remove it, and take that behaviour from a service.');
  }
  const symbol = type.getSymbol();
  const hasMethods = type.getProperties().some(({ flags }) => flags & ts.SymbolFlags.Method);
  if (hasMethods && scope.isStandard(symbol) && !symbol?.name.startsWith('__')) refuseNonJson(scope, type, place);
  if (symbol && symbol.flags & ts.SymbolFlags.Class) {
    throw mistakeAt(
      place,
      path,
      `an instance of the class ${symbol.name}`,
      'Use an interface, and give defaults with the tag @default.',
    );
  }
}
