import type ts from 'typescript';

export interface SourceMap {
  readonly version: number;
  readonly sources: string[];
  readonly sourcesContent: string[];
  readonly names: string[];
  readonly mappings: string;
}

/** The JavaScript for one file, and a map that names its source `sourceName`. */
export function emitInMemory(
  program: ts.Program,
  file: ts.SourceFile,
  transformers: ts.CustomTransformers,
  sourceName: string,
): { readonly code: string; readonly map: SourceMap } | undefined {
  const output: { code?: string; map?: string } = {};
  const write = (path: string, text: string): void => {
    output[path.endsWith('.map') ? 'map' : 'code'] = text;
  };
  program.emit(file, write, undefined, false, transformers);
  if (output.code === undefined || output.map === undefined) return undefined;
  const { version, names, mappings } = JSON.parse(output.map) as SourceMap;
  return {
    code: output.code.replace(/\/\/# sourceMappingURL=.*\s*$/, ''),
    map: { version, sources: [sourceName], sourcesContent: [file.text], names, mappings },
  };
}
