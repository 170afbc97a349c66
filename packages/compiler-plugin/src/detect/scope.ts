import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { Mistake } from '../diagnostics/mistake.js';
import ts from '../load-typescript.cjs';
import { type Packages, publicNameOf } from '../project/packages.js';

/** What the analysis of one program shares. */
export class Scope {
  readonly checker: ts.TypeChecker;
  readonly diagnostics: Diagnostic[] = [];
  /** The declarations that have taken each service id. */
  readonly idOwners = new Map<string, Set<ts.Declaration>>();

  constructor(
    readonly program: ts.Program,
    readonly packages: Packages,
  ) {
    this.checker = program.getTypeChecker();
  }

  /** Runs `step`. If that finds a mistake, records it and gives `undefined`. */
  attempt<T>(step: () => T): T | undefined {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof Mistake)) throw error;
      this.diagnostics.push(error.diagnostic);
      return undefined;
    }
  }

  resolveAlias(symbol: ts.Symbol): ts.Symbol {
    return symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
  }

  /** Whether Mortise itself declares the symbol. */
  isMortise(symbol: ts.Symbol | undefined): symbol is ts.Symbol {
    const file = symbol?.declarations?.[0]?.getSourceFile();
    if (!file) return false;
    const owner = this.packages.of(file);
    return owner.named && publicNameOf(owner) === 'mortise' && (file.isDeclarationFile || owner.name !== 'mortise');
  }

  isMortiseType(type: ts.Type, name: string): boolean {
    return [type.aliasSymbol, type.getSymbol()].some((symbol) => symbol?.name === name && this.isMortise(symbol));
  }

  /** Whether the language, the browser or Node declares the symbol. */
  isStandard(symbol: ts.Symbol | undefined): boolean {
    return symbol?.declarations?.some((declaration) => this.isStandardFile(declaration.getSourceFile())) ?? false;
  }

  isStandardFile(file: ts.SourceFile): boolean {
    if (!file.isDeclarationFile) return false;
    return this.program.isSourceFileDefaultLibrary(file) || this.packages.of(file).name === '@types/node';
  }
}
