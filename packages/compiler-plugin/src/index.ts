export { type BuildOptions, type BuildResult, build, watchBuild } from './build.js';
export type { BuildOutput } from './builder.js';
export { type CheckOptions, type CheckResult, check } from './check/check.js';
export type { GivenConfiguration } from './check/configurations.js';
export {
  type Compilation,
  type CompiledModule,
  type CompileResult,
  compile,
  type WatchCompileOptions,
  watchCompile,
} from './compile.js';
export type { Diagnostic, DiagnosticLocation } from './diagnostics/diagnostic.js';
export { type FormatOptions, formatDiagnostics } from './diagnostics/format.js';
export type { Graph, GraphEdge, GraphNode } from './graph/format.js';
export { type GraphResult, graph } from './graph/graph.js';
export { type GraphFormat, renderGraph } from './graph/render.js';
export type {
  Fact,
  Manifest,
  ManifestBuilder,
  ManifestClass,
  ManifestComponent,
  ManifestDependency,
  ManifestLocation,
  ManifestModule,
  ManifestService,
  RuntimeValue,
} from './manifest/format.js';
export type { JsonSchema } from './schema/json-schema.js';
export { createTransformer, type Transformer, type TransformerOptions } from './transformer.js';
export type { Watcher, WatchListener } from './watch/watcher.js';
