import type ts from 'typescript';
import { MANIFEST_VERSION } from '#runtime';
import type { Analyser } from '../analyse/analyser.js';
import type { Manifest } from '../manifest/format.js';
import { portablePath } from '../project/paths.js';
import { describeBuilders } from './builders.js';
import { describeClass, describeComponent } from './classes.js';
import { describeDeclarations } from './declarations.js';
import { componentExports } from './exports.js';
import { describeRuntimeCalls } from './runtime-calls.js';

/** `outputOf` gives the path of a file's JavaScript, relative to the manifest. `among` is for a part of a larger one. */
export function createManifest(
  analyser: Analyser,
  files: readonly ts.SourceFile[],
  outputOf: (file: ts.SourceFile) => string,
  among: ReadonlySet<ts.SourceFile> = new Set(),
): Manifest {
  const { root, name, version } = analyser.scope.packages.own;
  const sourceOf = (file: ts.SourceFile): string => portablePath(root, file.fileName);
  const classes = files.flatMap((file) => [...analyser.analyse(file).classes.values()]);
  const exported = componentExports(analyser, files, among);
  const exportOf = new Map<ts.Node, { module: string; name: string }>();
  const modules = new Map<ts.SourceFile, string[]>();
  for (const { file, name, declaration } of exported) {
    exportOf.set(declaration, { module: sourceOf(file), name });
    modules.set(file, [...(modules.get(file) ?? []), name]);
  }
  return {
    version: MANIFEST_VERSION,
    package: { name, version },
    modules: [...modules].map(([file, exports]) => ({ source: sourceOf(file), output: outputOf(file), exports })),
    components: classes.flatMap((model) =>
      model.component
        ? {
            ...describeComponent(analyser, model, model.component),
            export: exportOf.get(model.node) ?? exportOf.get(model.node.parent),
          }
        : [],
    ),
    baseClasses: classes.filter(({ component }) => !component).map((model) => describeClass(analyser, model)),
    builders: describeBuilders(analyser, files),
    ...describeRuntimeCalls(analyser, files),
    ...describeDeclarations(analyser.scope, files, outputOf),
  };
}
