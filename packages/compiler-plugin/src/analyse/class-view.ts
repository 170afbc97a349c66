import { basename } from 'node:path';
import type { Attributes } from '../detect/attributes.js';
import type { Scope } from '../detect/scope.js';
import { Mistake } from '../diagnostics/mistake.js';
import { attributeNotConstant, noSuchMember } from '../diagnostics/problems.js';
import ts from '../load-typescript.cjs';
import { instanceTypeOf } from '../services/provided.js';
import { CALLBACKS, type Callbacks, type MemberKind } from './model.js';
import { type Slot, slotOf } from './slots.js';

/** Looks up the members of a class, inherited ones included. */
export class ClassView {
  /** The name in the source. An anonymous default export is named after its file. */
  readonly name: string;
  readonly type: ts.InterfaceType;

  constructor(
    readonly scope: Scope,
    readonly node: ts.ClassLikeDeclaration,
  ) {
    this.name =
      ts.getNameOfDeclaration(node)?.getText() ?? basename(node.getSourceFile().fileName).replace(/\.\w+$/, '');
    this.type = instanceTypeOf(scope, node);
  }

  /** Where to point for a mistake in the class as a whole. */
  get at(): ts.Node {
    return this.node.name ?? this.node;
  }

  get staticType(): ts.Type {
    return this.scope.checker.getTypeOfSymbol(this.type.symbol);
  }

  members(kind: MemberKind | 'static method'): ts.Symbol[] {
    const type = kind === 'static method' ? this.staticType : this.type;
    return type.getProperties().filter((member) => {
      // The #private members of a base class are out of reach.
      if (member.name.startsWith('#') && member.valueDeclaration?.parent !== this.node) return false;
      if (member.flags & ts.SymbolFlags.Prototype) return false;
      if (kind === 'field') return Boolean(member.flags & (ts.SymbolFlags.Property | ts.SymbolFlags.SetAccessor));
      return Boolean(member.flags & ts.SymbolFlags.Method) || this.signaturesOf(member).length > 0;
    });
  }

  /** The member that an attribute names, if the attribute is there. */
  memberNamedBy(attributes: Attributes, attribute: string, kind: MemberKind | 'static method'): ts.Symbol | undefined {
    const { node, value } = attributes.get(attribute) ?? {};
    if (!node) return undefined;
    if (typeof value !== 'string') throw new Mistake(node, attributeNotConstant(attribute));
    const members = this.members(kind);
    const member = members.find(({ name }) => name === value);
    if (member) return member;
    const others = members.filter((other) => !this.scope.isStandard(other)).map(({ name }) => name);
    throw new Mistake(node, noSuchMember(this.name, kind, value, others));
  }

  callbacks(attributes: Attributes): Callbacks {
    return Object.fromEntries(
      CALLBACKS.flatMap((callback) => {
        const method = this.memberNamedBy(attributes, callback, 'method');
        return method ? [[callback, method.name]] : [];
      }),
    );
  }

  signaturesOf(method: ts.Symbol): readonly ts.Signature[] {
    return this.scope.checker.getTypeOfSymbol(method).getNonNullableType().getCallSignatures();
  }

  /** Whether a value of one type could be of the other. What has type parameters gets the benefit of the doubt. */
  areRelated(a: ts.Type, b: ts.Type): boolean {
    const { checker } = this.scope;
    if (this.type.typeParameters || (a.flags | b.flags) & ts.TypeFlags.Instantiable) return true;
    return checker.isTypeAssignableTo(a, b) || checker.isTypeAssignableTo(b, a);
  }

  slot(symbol: ts.Symbol): Slot {
    return slotOf(this.scope, symbol, this.node);
  }

  parametersOf(method: ts.Symbol): Slot[] {
    return this.signaturesOf(method)[0]?.parameters.map((parameter) => this.slot(parameter)) ?? [];
  }
}
