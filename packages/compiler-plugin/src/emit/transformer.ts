import type { Analyser } from '../analyse/analyser.js';
import type { CallModel, ClassModel, FileModel } from '../analyse/model.js';
import ts from '../load-typescript.cjs';
import { descriptorBlock, type EmitContext } from './descriptor.js';
import { FreshImports, type ImportStyle } from './fresh-imports.js';
import { withMethods } from './methods.js';
import { Code } from './syntax.js';

const { factory } = ts;

export const hasMortiseCode = ({ classes, calls }: FileModel): boolean => classes.size > 0 || calls.size > 0;

function rewriteCall(node: ts.CallExpression, model: CallModel, imports: FreshImports): ts.Expression {
  const withArguments = (...values: ts.Expression[]): ts.Expression =>
    factory.updateCallExpression(node, node.expression, undefined, values);
  if (model.kind === 'export')
    return withArguments(...node.arguments.with(0, withMethods(node.arguments[0] as ts.Expression, model, imports)));
  if (model.kind === 'configuration')
    return withArguments(...node.arguments.toSpliced(1, 1, imports.schema(model.schema).expression));
  const key = imports.service(model.service).expression;
  return model.service.reference ? key : withArguments(key);
}

/** The descriptor goes first, so that it is there for the class's own static initialisers. */
function addDescriptor(node: ts.ClassLikeDeclaration, model: ClassModel, context: EmitContext): ts.Node {
  const members = factory.createNodeArray([descriptorBlock(model, context), ...node.members]);
  const parts = [
    node.modifiers,
    node.name,
    node.typeParameters,
    node.heritageClauses,
    ts.setTextRange(members, node.members),
  ] as const;
  const replacement = ts.isClassDeclaration(node)
    ? factory.createClassDeclaration(...parts)
    : factory.createClassExpression(...parts);
  // Linked to its original, a class whose decorators are gone would still be lowered as a decorated one.
  return ts.setOriginalNode(ts.setTextRange(replacement, node), ts.getDecorators(node)?.length ? node : undefined);
}

/** Under experimentalDecorators, a class that is still decorated has no `this` in its static code. */
function selfOf(node: ts.ClassLikeDeclaration, { experimentalDecorators }: ts.CompilerOptions): ts.Expression {
  const name = experimentalDecorators && ts.getDecorators(node)?.length ? node.name : undefined;
  return name ? factory.createIdentifier(name.text) : factory.createThis();
}

function transformFile(
  file: ts.SourceFile,
  model: FileModel,
  style: ImportStyle,
  transformation: ts.TransformationContext,
): ts.SourceFile {
  const imports = new FreshImports(file, style);
  const erased = new Set([...model.classes.values()].flatMap((each) => [...each.erased]));
  const written = (expression: ts.Expression): Code => new Code(visit(expression) as ts.Expression);

  function visit(node: ts.Node): ts.Node | undefined {
    // Another transformer may have run before this one.
    const original = ts.getOriginalNode(node);
    if (erased.has(original)) return undefined;
    const visited = ts.visitEachChild(node, visit, transformation);
    const [classModel, callModel] = [model.classes.get(original), model.calls.get(original)];
    if (classModel && ts.isClassLike(visited)) {
      return addDescriptor(visited, classModel, {
        imports,
        written,
        self: selfOf(visited, transformation.getCompilerOptions()),
      });
    }
    return callModel && ts.isCallExpression(visited) ? rewriteCall(visited, callModel, imports) : visited;
  }

  return imports.addTo(ts.visitEachChild(file, visit, transformation));
}

export function transformerFor(analyser: Analyser, style: ImportStyle): ts.TransformerFactory<ts.SourceFile> {
  return (transformation) => (file) => {
    const model = analyser.analyse(ts.getOriginalNode(file, ts.isSourceFile));
    return hasMortiseCode(model) ? transformFile(file, model, style, transformation) : file;
  };
}
