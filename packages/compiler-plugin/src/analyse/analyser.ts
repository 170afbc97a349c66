import { annotationsOn } from '../detect/decorators.js';
import { keyCallKind } from '../detect/key-calls.js';
import type { Scope } from '../detect/scope.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import ts from '../load-typescript.cjs';
import { exportsOfCall } from '../remote/exports.js';
import { schemaOf } from '../schema/walk.js';
import { typeArgumentsOf } from '../services/ids.js';
import { keyOfType } from '../services/keys.js';
import { analyseClass } from './classes.js';
import { misplaced } from './members.js';
import type { CallModel, ClassModel, FileModel } from './model.js';

/** The `T` of `service<T>()` or `configuration<T>(pid)`, written or inferred. */
export function keyTypeOf({ checker }: Scope, call: ts.CallExpression): ts.Type {
  const written = call.typeArguments?.[0];
  if (written) return checker.getTypeFromTypeNode(written);
  return typeArgumentsOf(checker, checker.getTypeAtLocation(call))[0] ?? checker.getUnknownType();
}

function analyseCall(scope: Scope, call: ts.CallExpression): CallModel | undefined {
  const kind = keyCallKind(scope, call);
  if (!kind) return exportsOfCall(scope, call);
  const [type, at] = [keyTypeOf(scope, call), call.typeArguments?.[0] ?? call];
  return kind === 'service'
    ? { kind, service: keyOfType(scope, type, at) }
    : { kind, schema: schemaOf(scope, type, at, call.typeArguments?.[0]) };
}

function analyseFile(scope: Scope, file: ts.SourceFile): FileModel {
  const classes = new Map<ts.Node, ClassModel>();
  const calls = new Map<ts.Node, CallModel>();
  const visit = (node: ts.Node): void => {
    if (ts.isClassLike(node)) {
      const model = analyseClass(scope, node);
      if (model) classes.set(node, model);
    } else if (ts.isCallExpression(node)) {
      const model = scope.attempt(() => analyseCall(scope, node));
      if (model) calls.set(node, model);
    } else if (ts.isParameter(node)) {
      scope.diagnostics.push(...annotationsOn(scope, node).map((each) => misplaced(each, 'a parameter').diagnostic));
    }
    ts.forEachChild(node, visit);
  };
  if (!file.isDeclarationFile) visit(file);
  return { classes, calls };
}

/** Analyses each file of a program at most once. */
export class Analyser {
  readonly #files = new Map<ts.SourceFile, FileAnalysis>();

  constructor(readonly scope: Scope) {}

  analyse(file: ts.SourceFile): FileAnalysis {
    let analysis = this.#files.get(file);
    if (!analysis) {
      analysis = { ...analyseFile(this.scope, file), diagnostics: this.scope.diagnostics.splice(0) };
      this.#files.set(file, analysis);
    }
    return analysis;
  }

  classAt(node: ts.ClassLikeDeclaration): ClassModel | undefined {
    return this.analyse(node.getSourceFile()).classes.get(node);
  }
}

export interface FileAnalysis extends FileModel {
  readonly diagnostics: readonly Diagnostic[];
}
