// The checker forgets that a `number` was written as `Port`, and the tags of that alias with it. So the walk of a type
// is accompanied by one of its syntax, through aliases, type arguments, base types and mapped types.
import type { Scope } from '../detect/scope.js';
import { typeNameIn } from '../detect/type-names.js';
import ts from '../load-typescript.cjs';
import { refuseStrayTags, tagsOf, tagsOn } from './comments.js';
import { isSecret, type Tag } from './tags.js';

/** What a type parameter stands for. */
interface Binding {
  readonly branches: () => readonly Branch[];
  /** Where that is written. */
  readonly source?: Syntax;
  /** For the parameter of a mapped type: the key at hand. */
  readonly key?: Key;
}

type Bindings = ReadonlyMap<ts.Declaration, Binding>;

export interface Syntax {
  readonly node: ts.Node;
  readonly bindings: Bindings;
}

/** One member of a union, as it is written. */
export interface Branch {
  /** The tags of the aliases that lead to it, innermost first. */
  readonly tags: readonly Tag[];
  /** Several for an intersection. Each is a primitive, a list, an object type, or the declaration of an interface. */
  readonly parts: readonly Syntax[];
  /** In place of parts, for what only the checker can work out, such as `typeof` and `infer`. */
  readonly computed?: Syntax;
}

/** A name, a position in a tuple, or any item of a list or value of a record. */
export type Key = string | typeof ANY_KEY;
export const ANY_KEY: unique symbol = Symbol('any key');

const NO_BINDINGS: Bindings = new Map();
/** A recursive conditional type has no end here, since both of its branches are followed. */
const MOST_STEPS = 300;
const MOST_BRANCHES = 1000;

const tagged = (branches: readonly Branch[], tags: readonly Tag[]): Branch[] =>
  branches.map((branch) => ({ ...branch, tags: [...branch.tags, ...tags] }));

const computed = (syntax: Syntax): Branch[] => [{ tags: [], parts: [], computed: syntax }];

const isArrayInterface = (node: ts.Node): node is ts.InterfaceDeclaration =>
  ts.isInterfaceDeclaration(node) && ['Array', 'ReadonlyArray'].includes(node.name.text);

const isList = (node: ts.Node): boolean =>
  ts.isArrayTypeNode(node) || ts.isTupleTypeNode(node) || isArrayInterface(node);

const isObject = (node: ts.Node): boolean =>
  ts.isTypeLiteralNode(node) || ts.isMappedTypeNode(node) || (ts.isInterfaceDeclaration(node) && !isList(node));

const isRest = (node: ts.Node): boolean =>
  ts.isRestTypeNode(node) || (ts.isNamedTupleMember(node) && !!node.dotDotDotToken);

/** The `T` of `{ [K in keyof T]: … }`. */
function sourceOf({ typeParameter: { constraint } }: ts.MappedTypeNode): ts.TypeNode | undefined {
  return constraint && ts.isTypeOperatorNode(constraint) && constraint.operator === ts.SyntaxKind.KeyOfKeyword
    ? constraint.type
    : undefined;
}

export class WrittenTypes {
  #steps = 0;

  constructor(private readonly scope: Scope) {}

  /** `within` is a class whose bases may declare the node in terms of their type parameters. */
  of(node: ts.Node | undefined, within?: ts.ClassLikeDeclaration): Branch[] {
    this.#steps = 0;
    return node ? this.#expand({ node, bindings: this.#bindBases(within) }) : [];
  }

  /** What is written for a member of any of the branches. */
  member(branches: readonly Branch[], key: Key): Branch[] {
    this.#steps = 0;
    return branches.flatMap((branch) => this.#member(branch, key));
  }

  /** What is written for the keys of a record. */
  keys(branches: readonly Branch[]): Branch[] {
    this.#steps = 0;
    return branches
      .flatMap(({ parts }) => parts)
      .flatMap(({ node, bindings }) => {
        if (!ts.isMappedTypeNode(node))
          return membersIn(node)
            .filter(ts.isIndexSignatureDeclaration)
            .flatMap(({ parameters: [key] }) => (key?.type ? this.#expand({ node: key.type, bindings }) : []));
        const source = sourceOf(node);
        const branches = this.#expand({ node: source ?? (node.typeParameter.constraint as ts.Node), bindings });
        return source ? this.keys(branches) : branches;
      });
  }

  /** Whether the branch may be how a member of a union was written. */
  fits({ parts }: Branch, type: ts.Type): boolean {
    const { checker } = this.scope;
    if (checker.isArrayType(type) || checker.isTupleType(type))
      return parts.some(({ node }) => isList(node) || ts.isMappedTypeNode(node));
    if (type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) {
      const declarations = (type.isIntersection() ? type.types : [type]).flatMap(
        (each) => each.getSymbol()?.declarations ?? [],
      );
      return parts.some(({ node }) => declarations.includes(node as ts.Declaration));
    }
    return this.primitivesOf({ parts }).some(
      (own) => checker.isTypeAssignableTo(own, type) || checker.isTypeAssignableTo(type, own),
    );
  }

  primitivesOf({ parts }: Pick<Branch, 'parts'>): ts.Type[] {
    return parts
      .filter(({ node }) => !isList(node) && !isObject(node))
      .map(({ node }) => this.scope.checker.getTypeAtLocation(node))
      .flatMap((type) => (type.isUnion() ? type.types : [type]))
      .filter(({ flags }) => !(flags & (ts.TypeFlags.Never | ts.TypeFlags.Any | ts.TypeFlags.Unknown)));
  }

  #symbolOf(node: ts.Node): ts.Symbol | undefined {
    const name = typeNameIn(node);
    const symbol = name && this.scope.checker.getSymbolAtLocation(name);
    return symbol && this.scope.resolveAlias(symbol);
  }

  #parameterOf(node: ts.Node | undefined): ts.Declaration | undefined {
    return node && this.#symbolOf(node)?.declarations?.find(ts.isTypeParameterDeclaration);
  }

  #lazy(source: Syntax, expand = (): Branch[] => this.#expand(source)): Binding {
    let branches: Branch[] | undefined;
    return { source, branches: () => (branches ??= expand()) };
  }

  #bind(
    parameters: readonly ts.TypeParameterDeclaration[] = [],
    { node, bindings }: Syntax,
  ): Map<ts.Declaration, Binding> {
    const bound = new Map<ts.Declaration, Binding>();
    for (const [index, parameter] of parameters.entries()) {
      const given = (node as ts.NodeWithTypeArguments).typeArguments?.[index];
      const source = given
        ? { node: given, bindings }
        : parameter.default && { node: parameter.default, bindings: new Map(bound) };
      if (source) bound.set(this.#declarationOf(parameter), this.#lazy(source));
    }
    return bound;
  }

  /** The parts of a merged interface share their type parameters. */
  #declarationOf(parameter: ts.TypeParameterDeclaration): ts.Declaration {
    return (
      this.scope.checker.getSymbolAtLocation(parameter.name)?.declarations?.find(ts.isTypeParameterDeclaration) ??
      parameter
    );
  }

  #bindBases(type: ts.ClassLikeDeclaration | undefined): Bindings {
    let bindings = NO_BINDINGS;
    const lineage = new Set(type && [type]);
    for (const { heritageClauses } of lineage) {
      const node = heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
      const base = node && this.#symbolOf(node)?.declarations?.find(ts.isClassLike);
      if (!node || !base) break;
      bindings = new Map([...bindings, ...this.#bind(base.typeParameters, { node, bindings })]);
      lineage.add(base);
    }
    return bindings;
  }

  #expand(syntax: Syntax): Branch[] {
    const { node, bindings } = syntax;
    const inner = (each: ts.Node): Branch[] => this.#expand({ node: each, bindings });
    if (ts.isParenthesizedTypeNode(node) || ts.isOptionalTypeNode(node) || ts.isRestTypeNode(node))
      return inner(node.type);
    if (ts.isNamedTupleMember(node)) return tagged(inner(node.type), tagsOn(node));
    if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword) return inner(node.type);
    if (ts.isUnionTypeNode(node)) return node.types.flatMap(inner);
    if (ts.isIntersectionTypeNode(node))
      return node.types.map(inner).reduce((a, b) => intersect(a, b) ?? computed(syntax));
    if (ts.isIndexedAccessTypeNode(node)) return this.#indexed(node, bindings);
    if (ts.isConditionalTypeNode(node)) return this.#conditional(node, bindings);
    if (ts.isMappedTypeNode(node)) return this.#mapped(node, bindings);
    if (typeNameIn(node)) return this.#named(syntax);
    if (ts.isTypeQueryNode(node) || ts.isImportTypeNode(node)) return computed(syntax);
    if (node.kind === ts.SyntaxKind.IntrinsicKeyword) {
      const given = [...bindings.values()].flatMap((binding) => binding.branches());
      // The others change the letter case, after which a constraint may not hold.
      const keepsAll = (node.parent as ts.TypeAliasDeclaration).name.text === 'NoInfer';
      return keepsAll ? given : given.map((branch) => ({ ...branch, tags: branch.tags.filter(isSecret) }));
    }
    // Text that has a secret in it is one.
    const spans = ts.isTemplateLiteralTypeNode(node) ? node.templateSpans.flatMap(({ type }) => inner(type)) : [];
    return [{ tags: spans.flatMap(({ tags }) => tags.filter(isSecret)), parts: [syntax] }];
  }

  #named(syntax: Syntax): Branch[] {
    const symbol = this.#symbolOf(syntax.node);
    const declarations = symbol?.declarations ?? [];
    const parameter = declarations.find(ts.isTypeParameterDeclaration);
    if (parameter) return [...(syntax.bindings.get(parameter)?.branches() ?? computed(syntax))];
    if (++this.#steps > MOST_STEPS) return computed(syntax);
    const tags = this.scope.isStandard(symbol) ? [] : tagsOf(symbol);
    const alias = declarations.find(ts.isTypeAliasDeclaration);
    if (alias) {
      refuseStrayTags(alias);
      return tagged(this.#expand({ node: alias.type, bindings: this.#bind(alias.typeParameters, syntax) }), tags);
    }
    const parts = declarations
      .filter(ts.isInterfaceDeclaration)
      .map((node) => ({ node, bindings: this.#bind(node.typeParameters, syntax) }));
    return [{ tags: tags.filter(isSecret), parts: parts.length > 0 ? parts : [syntax] }];
  }

  /** It maps each member of a union apart, and leaves primitives as they are. */
  #mapped(node: ts.MappedTypeNode, bindings: Bindings): Branch[] {
    const parameter = this.#parameterOf(sourceOf(node));
    const binding = parameter && bindings.get(parameter);
    if (!parameter || !binding) return [{ tags: [], parts: [{ node, bindings }] }];
    return binding.branches().map((branch) => {
      if (this.primitivesOf(branch).length > 0) return branch;
      const bound = new Map(bindings).set(parameter, { ...binding, branches: () => [{ ...branch, tags: [] }] });
      const keepsAll = branch.parts.some((part) => isList(part.node));
      return { tags: keepsAll ? branch.tags : branch.tags.filter(isSecret), parts: [{ node, bindings: bound }] };
    });
  }

  /** Both outcomes count. Those that the checker's type rules out are dropped later. */
  #conditional(node: ts.ConditionalTypeNode, bindings: Bindings): Branch[] {
    const checked = { node: node.checkType, bindings };
    const bound = new Map(bindings);
    const bindInferred = (each: ts.Node): void => {
      if (!ts.isInferTypeNode(each)) return void ts.forEachChild(each, bindInferred);
      const isItem = /^(readonly\s*\(|\(|(Readonly)?Array<)\s*infer \w+\s*(\)\[\]|>)$/.test(node.extendsType.getText());
      const expand = (): Branch[] => (isItem ? this.#inside(this.#expand(checked), ANY_KEY) : computed(checked));
      bound.set(this.#declarationOf(each.typeParameter), this.#lazy(checked, expand));
    };
    bindInferred(node.extendsType);
    const branches = [
      ...this.#expand({ node: node.trueType, bindings: bound }),
      ...this.#expand({ node: node.falseType, bindings }),
    ];
    if (branches.length > MOST_BRANCHES) return computed({ node, bindings });
    // It may have taken away what a tag is about, which is no mistake.
    return branches.map((branch) => ({ ...branch, tags: branch.tags.map((tag) => ({ ...tag, at: undefined })) }));
  }

  #indexed(node: ts.IndexedAccessTypeNode, bindings: Bindings): Branch[] {
    const parameter = this.#parameterOf(node.indexType);
    const key = parameter && bindings.get(parameter)?.key;
    const indexes = key ? [] : this.#expand({ node: node.indexType, bindings });
    if (indexes.some((index) => index.computed)) return computed({ node, bindings });
    const keys = indexes
      .flatMap((index) => this.primitivesOf(index))
      .map((type): Key => (type.isStringLiteral() || type.isNumberLiteral() ? String(type.value) : ANY_KEY));
    const objects = this.#expand({ node: node.objectType, bindings });
    const found = key ? this.#inside(objects, key) : keys.flatMap((each) => this.#inside(objects, each));
    return found.length > 0 ? found : computed({ node, bindings });
  }

  /** A member that is taken out of a secret is secret too. */
  #inside(branches: readonly Branch[], key: Key): Branch[] {
    return branches.flatMap((branch) => tagged(this.#member(branch, key), branch.tags.filter(isSecret)));
  }

  #member({ parts, computed: unknown }: Branch, key: Key): Branch[] {
    const found = parts.map((part) => this.#memberOfPart(part, key)).filter((branches) => branches.length > 0);
    if (found.length === 0) return unknown ? computed(unknown) : [];
    return found.reduce((a, b) => intersect(a, b) ?? a);
  }

  #memberOfPart({ node, bindings }: Syntax, key: Key): Branch[] {
    const inner = (each: ts.Node | undefined): Branch[] => (each ? this.#expand({ node: each, bindings }) : []);
    if (ts.isArrayTypeNode(node)) return inner(node.elementType);
    if (isArrayInterface(node)) return [...bindings.values()].flatMap((item) => item.branches());
    if (ts.isTupleTypeNode(node)) {
      const rest = node.elements.findIndex(isRest);
      const isFixed = key !== ANY_KEY && (rest < 0 || Number(key) < rest);
      if (isFixed) return inner(node.elements[Number(key)]);
      return node.elements
        .slice(key === ANY_KEY ? 0 : rest)
        .flatMap((element) => (isRest(element) ? this.#inside(inner(element), ANY_KEY) : inner(element)));
    }
    if (ts.isMappedTypeNode(node)) {
      const keys = inner(node.typeParameter.constraint).flatMap((branch) =>
        branch.computed ? [undefined] : this.primitivesOf(branch),
      );
      const lacksKey = !sourceOf(node) && keys.every((type) => type?.isStringLiteral() && type.value !== key);
      if (lacksKey || !node.type) return [];
      const bound = new Map(bindings).set(node.typeParameter, { key, branches: () => [] });
      return this.#expand({ node: node.type, bindings: bound });
    }
    const members = membersIn(node);
    const property = members
      .filter(ts.isPropertySignature)
      .find(({ name }) => this.scope.checker.getSymbolAtLocation(name)?.name === key);
    if (property) return tagged(inner(property.type), tagsOn(property).filter(isSecret));
    const bases = ts.isInterfaceDeclaration(node) ? (node.heritageClauses?.[0]?.types ?? []) : [];
    const inherited = bases.flatMap((base) => this.#inside(inner(base), key));
    if (inherited.length > 0) return inherited;
    return members.filter(ts.isIndexSignatureDeclaration).flatMap((index) => tagged(inner(index.type), tagsOn(index)));
  }
}

const membersIn = (node: ts.Node): readonly ts.TypeElement[] =>
  ts.isTypeLiteralNode(node) || ts.isInterfaceDeclaration(node) ? node.members : [];

/** `undefined` if that would be too many. */
function intersect(left: readonly Branch[], right: readonly Branch[]): Branch[] | undefined {
  if (left.length * right.length > MOST_BRANCHES) return undefined;
  return left.flatMap((a) =>
    right.map((b) => ({
      tags: [...a.tags, ...b.tags],
      parts: [...a.parts, ...b.parts],
      computed: a.computed ?? b.computed,
    })),
  );
}
