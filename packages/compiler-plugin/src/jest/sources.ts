// Compiles the project's TypeScript, for one of Jest's two module systems.
import type { Overrides } from '../bundlers/live-project.js';
import { errorFor, errorWith, Projects } from '../bundlers/projects.js';
import { fromTypeScript } from '../diagnostics/locate.js';
import { emitInMemory } from '../emit/in-memory.js';
import { hasMortiseCode, transformerFor } from '../emit/transformer.js';
import ts from '../load-typescript.cjs';
import { isDeclaration, shown } from '../project/paths.js';
import { digestOf, Fingerprints } from './fingerprint.js';
import { hoistMocks } from './hoist.js';
import { moduleSyntaxIn } from './module-syntax.js';

export interface Output {
  readonly code: string;
  readonly map?: string;
}

export interface Prepared {
  /** Equal keys mean equal output. */
  readonly key: string;
  output(): Output;
}

const overridesFor =
  (isModule: boolean): Overrides =>
  ({ jsx = ts.JsxEmit.Preserve }) => ({
    module: isModule ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS,
    jsx: jsx === ts.JsxEmit.Preserve || jsx === ts.JsxEmit.ReactNative ? ts.JsxEmit.ReactJSX : jsx,
    // Otherwise an emit first checks the file's types, and nobody reads the result.
    noCheck: true,
    // Hints to the coverage are comments.
    removeComments: false,
  });

function checkIsCommonJs(file: ts.SourceFile): void {
  const found = moduleSyntaxIn(file);
  if (!found) return;
  throw errorWith(
    `${shown(file.fileName)}:${found.line} - ${found.what} needs an ES module, and Jest runs this file as CommonJS.\n` +
      'Fix: Run Jest with NODE_OPTIONS=--experimental-vm-modules, in a package that has "type": "module".',
  );
}

export class Sources {
  readonly #projects: Projects;
  readonly #fingerprints = new WeakMap<ts.Program, Fingerprints>();

  constructor(private readonly isModule: boolean) {
    this.#projects = new Projects('all', overridesFor(isModule));
  }

  refresh(): void {
    if (this.#projects.all.some((project) => project.hasOutdatedSettings)) this.#projects.forget();
    for (const project of this.#projects.all) project.refreshIfEdited();
  }

  prepare(nativePath: string, text: string): Prepared {
    const path = nativePath.replaceAll('\\', '/');
    // `collectCoverageFrom` often takes these in.
    if (isDeclaration(path)) return { key: 'declarations', output: () => ({ code: '' }) };
    const { analyser, file } = this.#projects.of(path).open(path, text);
    const { program } = analyser.scope;
    if (!file) throw errorWith(`TypeScript does not take ${shown(path)} as a source file.`);
    const syntaxErrors = program.getSyntacticDiagnostics(file).map(fromTypeScript);
    if (syntaxErrors.length > 0) throw errorFor(syntaxErrors);
    const analysis = analyser.analyse(file);
    if (analysis.diagnostics.length > 0) throw errorFor(analysis.diagnostics);

    const emit = (): Output => {
      if (!this.isModule) checkIsCommonJs(file);
      const transformers = { before: [transformerFor(analyser, 'source')], after: this.isModule ? [] : [hoistMocks] };
      const emitted = emitInMemory(program, file, transformers, nativePath);
      if (!emitted) throw errorWith(`TypeScript gave no JavaScript for ${shown(path)}.`);
      // Jest's instrumenter carries on only from a map that is inline.
      const map = Buffer.from(JSON.stringify(emitted.map)).toString('base64');
      return { code: `${emitted.code}//# sourceMappingURL=data:application/json;base64,${map}\n` };
    };
    if (!hasMortiseCode(analysis)) return { key: this.#fingerprintsOf(program).of(file), output: emit };
    // A descriptor also depends on the names and exports of packages, so only the output itself is a safe key.
    const output = emit();
    return { key: digestOf(output), output: () => output };
  }

  #fingerprintsOf(program: ts.Program): Fingerprints {
    const fingerprints = this.#fingerprints.get(program) ?? new Fingerprints(program);
    this.#fingerprints.set(program, fingerprints);
    return fingerprints;
  }
}
