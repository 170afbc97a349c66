// TypeScript decides from the original source which imports to drop and how to rename them. So generated code never
// uses or edits an import of the user's: it adds its own.
import ts from '../load-typescript.cjs';
import { relativeSpecifier, withOutputExtension } from '../project/paths.js';
import type { JsonSchema } from '../schema/json-schema.js';
import type { ClassReference } from '../services/class-references.js';
import type { ServiceKey } from '../services/keys.js';
import { access, Code, call, literal, verbatim } from './syntax.js';
import { validatorSource } from './validator.js';

const { factory } = ts;

/** Whether a file of the project is imported by the name of its output, or as a bundler wants, of its source. */
export type ImportStyle = 'output' | 'source';

export class FreshImports {
  readonly #namespaces = new Map<string, ts.Identifier>();

  constructor(
    private readonly file: ts.SourceFile,
    private readonly style: ImportStyle,
  ) {}

  /** An id, or the class. */
  service({ id, reference }: ServiceKey): Code {
    return new Code(reference ? this.#classAt(reference) : literal(id));
  }

  schema(schema: JsonSchema): Code {
    const checked = access(this.#namespace('mortise/ajv/precompiled'), 'checked');
    // On a line of its own, or a coverage report would count its branches among the user's.
    return new Code(call(checked, literal(schema), verbatim(`\n${validatorSource(schema)}`)));
  }

  /** An export of `mortise`. */
  ofMortise(name: string): Code {
    return new Code(access(this.#namespace('mortise'), name));
  }

  /** They go after the user's own, which keep their order of loading. */
  addTo(file: ts.SourceFile): ts.SourceFile {
    if (this.#namespaces.size === 0) return file;
    const imports = [...this.#namespaces].map(([specifier, name]) => {
      const clause = factory.createImportClause(undefined, undefined, factory.createNamespaceImport(name));
      return factory.createImportDeclaration(undefined, clause, factory.createStringLiteral(specifier));
    });
    const isPreamble = (statement: ts.Statement): boolean =>
      ts.isImportDeclaration(statement) ||
      ts.isImportEqualsDeclaration(statement) ||
      (ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression));
    const end = file.statements.findIndex((statement) => !isPreamble(statement));
    const statements = factory.createNodeArray(file.statements.toSpliced(end, 0, ...imports));
    return factory.updateSourceFile(file, ts.setTextRange(statements, file.statements));
  }

  #namespace(specifier: string): ts.Identifier {
    const hint = /[A-Za-z]\w*(?=(\.\w+)?$)/.exec(specifier)?.[0] ?? 'module';
    const name = this.#namespaces.get(specifier) ?? factory.createUniqueName(hint);
    this.#namespaces.set(specifier, name);
    return name;
  }

  #specifierOf({ fileName, isDeclarationFile }: ts.SourceFile): string {
    const imported = this.style === 'source' && !isDeclarationFile ? fileName : withOutputExtension(fileName);
    return relativeSpecifier(this.file.fileName, imported);
  }

  #classAt({ from, path, commonJs }: ClassReference): ts.Expression {
    const [first, ...rest] = path;
    if (first === undefined) return factory.createThis();
    if (from === undefined) return rest.reduce(access, factory.createIdentifier(first));
    const namespace = this.#namespace(typeof from === 'string' ? from : this.#specifierOf(from));
    const direct = access(namespace, first);
    if (!commonJs) return rest.reduce(access, direct);
    // Node puts module.exports under `default`, and copies beside it only the names that it finds in the text.
    const underDefault = factory.createPropertyAccessChain(
      access(namespace, 'default'),
      factory.createToken(ts.SyntaxKind.QuestionDotToken),
      first,
    );
    const [likely, otherwise] = first === 'default' ? [underDefault, direct] : [direct, underDefault];
    return rest.reduce(access, factory.createBinaryExpression(likely, ts.SyntaxKind.QuestionQuestionToken, otherwise));
  }
}
