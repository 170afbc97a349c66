// Finds what one of the project's modules needs besides its imports: files beside it, and packages that it names.
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import ts from 'typescript';

/** A path that the code works out from its own place. */
export interface NamedPath {
  /** Where only its beginning is known, the folder that it is in. */
  readonly path: string;
  /** The offset of the end of the last text in it. */
  readonly end?: number;
}

export interface Needs {
  readonly paths: readonly NamedPath[];
  /** Texts that are not the specifier of an import. */
  readonly texts: ReadonlySet<string>;
  /** What no build can follow. */
  readonly hazards: ReadonlySet<string>;
  readonly startsThreads: boolean;
  readonly isModule: boolean;
}

/** Text that is known before the code runs. */
interface Known {
  readonly text: string;
  /** It comes from the module's place. */
  readonly isPlace?: boolean;
  /** Something unknown follows. */
  readonly isPartial?: boolean;
  readonly end?: number;
}

const asPath = (text: string): string => (text.startsWith('file:') ? fileURLToPath(text) : text);

/** Also of `path.join`, and of `(0, path_1.join)` in CommonJS. */
function nameOf(callee: ts.Expression): string | undefined {
  if (ts.isParenthesizedExpression(callee)) return nameOf(callee.expression);
  if (ts.isBinaryExpression(callee)) return nameOf(callee.right);
  return ts.isPropertyAccessExpression(callee) ? callee.name.text : ts.isIdentifier(callee) ? callee.text : undefined;
}

/** Puts parts together as far as they are known. */
function combine(parts: readonly (Known | undefined)[], put: (texts: string[]) => string, gap = ''): Known | undefined {
  const stop = parts.findIndex((part) => !part || part.isPartial);
  const known = (stop < 0 ? parts : parts.slice(0, stop + 1)).flatMap((part) => part ?? []);
  if (known.length === 0) return undefined;
  const text = put(known.map((part) => part.text)) + (stop >= 0 && !parts[stop] ? gap : '');
  return { text, isPlace: known.some(({ isPlace }) => isPlace), isPartial: stop >= 0, end: known.at(-1)?.end };
}

function evaluator(file: string, constants: ReadonlyMap<string, Known>): (node: ts.Node) => Known | undefined {
  const place = (text: string): Known => ({ text, isPlace: true });
  const meta = new Map([
    ['url', place(pathToFileURL(file).href)],
    ['dirname', place(dirname(file))],
    ['filename', place(file)],
  ]);
  const concatenate = (parts: (Known | undefined)[]) => combine(parts, (texts) => texts.join(''));
  const call = (name: string | undefined, args: (Known | undefined)[]): Known | undefined => {
    const [first, second] = args;
    if (name === 'URL' && second?.text.startsWith('file:') && !second.isPartial) {
      const relative = first ?? { text: './', isPartial: true };
      const url = URL.canParse(relative.text, second.text) ? new URL(relative.text || './', second.text) : undefined;
      return url?.protocol === 'file:' ? { ...relative, text: url.href, isPlace: true } : undefined;
    }
    if (!first?.isPlace) return undefined;
    if (name === 'join' || name === 'resolve') return combine(args, (texts) => join(...texts), '/');
    if (name === 'dirname' && !first.isPartial) return place(dirname(first.text));
    if (name === 'fileURLToPath') return { ...first, text: asPath(first.text) };
    return name === 'URL' && args.length === 1 ? first : undefined;
  };
  const evaluate = (node: ts.Node): Known | undefined => {
    if (ts.isStringLiteralLike(node)) return { text: node.text, end: node.end - 1 };
    if (ts.isIdentifier(node))
      return constants.get(node.text) ?? (node.text.startsWith('__') ? meta.get(node.text.slice(2)) : undefined);
    if (ts.isPropertyAccessExpression(node) && ts.isMetaProperty(node.expression)) return meta.get(node.name.text);
    if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken)
      return concatenate([evaluate(node.left), evaluate(node.right)]);
    if (ts.isTemplateExpression(node)) {
      const spans = node.templateSpans.flatMap(({ expression, literal }) => [
        evaluate(expression),
        { text: literal.text, end: literal.end - 1 },
      ]);
      return concatenate([{ text: node.head.text }, ...spans]);
    }
    if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return undefined;
    const name = nameOf(node.expression);
    return /^(URL|join|resolve|dirname|fileURLToPath)$/.test(name ?? '')
      ? call(name, node.arguments?.map(evaluate) ?? [])
      : undefined;
  };
  return evaluate;
}

const isLoad = (node: ts.Node): node is ts.CallExpression =>
  ts.isCallExpression(node) &&
  (node.expression.kind === ts.SyntaxKind.ImportKeyword ||
    (ts.isIdentifier(node.expression) && node.expression.text === 'require'));

/** It is no variable, though it may have the name of one. */
const isKey = (node: ts.Node): boolean =>
  ts.isIdentifier(node) &&
  (ts.isPropertyAccessExpression(node.parent) || ts.isPropertyAssignment(node.parent)) &&
  node.parent.name === node;

function hazardAt(node: ts.Node): string | undefined {
  if (isLoad(node) && !node.arguments.slice(0, 1).every(ts.isStringLiteralLike))
    return 'imports a module whose name it works out as it runs';
  if (ts.isCallExpression(node) && nameOf(node.expression) === 'createRequire')
    return 'loads modules through createRequire';
  if (ts.isMetaProperty(node) && node.name.text === 'meta' && !ts.isPropertyAccessExpression(node.parent))
    return 'passes import.meta on';
  if (!ts.isPropertyAccessExpression(node) || !/^(require|import\.meta)$/.test(node.expression.getText()))
    return undefined;
  if (node.name.text === 'resolve') return 'looks for a file in node_modules';
  return node.getText() === 'require.main' ? 'asks for require.main, which is not set' : undefined;
}

export function needsOf(file: string, code: string): Needs {
  const source = ts.createSourceFile(file, code, ts.ScriptTarget.Latest, true, ts.ScriptKind.JS);
  const constants = new Map<string, Known>();
  const evaluate = evaluator(file, constants);
  const [paths, texts, hazards] = [[] as NamedPath[], new Set<string>(), new Set<string>()];
  const hasOwnRequire = code.includes('createRequire');
  const isExportedLater = (name: string): boolean =>
    source.statements.some(
      (each) =>
        ts.isExportDeclaration(each) &&
        each
          .getText()
          .split(/[^\w$]+/)
          .includes(name),
    );
  let startsThreads = false;
  const note = ({ text, isPartial, end }: Known): void => {
    const path = resolve(asPath(isPartial ? text.replace(/[^\\/]*$/, '') : text));
    paths.push({ path, end: isPartial ? undefined : end });
  };
  const starts = (node: ts.CallExpression | ts.NewExpression): void => {
    startsThreads = true;
    const [first, options] = node.arguments ?? [];
    const known = first && evaluate(first);
    if (known?.isPlace && asPath(known.text) === file) hazards.add('starts itself as a worker');
    if (known && !known.isPlace && /\.[cm]?[jt]s$/.test(known.text) && !options?.getText().includes('eval'))
      hazards.add(`starts ${JSON.stringify(known.text)} from the working directory`);
  };
  const visit = (node: ts.Node): void => {
    if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node) || isKey(node)) return;
    const hazard = hazardAt(node);
    if (hazard) hazards.add(hazard);
    if (
      (ts.isCallExpression(node) || ts.isNewExpression(node)) &&
      /^(Worker|fork)$/.test(nameOf(node.expression) ?? '')
    )
      starts(node);
    if (ts.isStringLiteralLike(node) && (!isLoad(node.parent) || hasOwnRequire)) texts.add(node.text);
    const known = evaluate(node);
    if (!known?.isPlace) return void ts.forEachChild(node, visit);
    const { parent } = node;
    const isConstant =
      ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name) && parent.parent.parent.parent === source;
    if (isConstant && parent.name === node) return;
    // One that is not exported counts where it is used.
    if (isConstant) constants.set(parent.name.getText(), known);
    if (
      !isConstant ||
      ts.getCombinedModifierFlags(parent) & ts.ModifierFlags.Export ||
      isExportedLater(parent.name.getText())
    )
      note(known);
  };
  // Constants first, since a function may use one that is declared below it.
  for (const statement of source.statements.toSorted(
    (a, b) => Number(ts.isVariableStatement(b)) - Number(ts.isVariableStatement(a)),
  ))
    visit(statement);
  return { paths, texts, hazards, startsThreads, isModule: ts.isExternalModule(source) };
}
