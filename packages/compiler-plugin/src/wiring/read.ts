// Puts together the manifest of a project and those of the libraries that it imports.
import { join } from 'node:path';
import type { Analyser } from '../analyse/analyser.js';
import { createManifest } from '../describe/create.js';
import type { Scope } from '../detect/scope.js';
import type { Diagnostic, DiagnosticLocation } from '../diagnostics/diagnostic.js';
import { invalidSetting, unreadableManifest } from '../diagnostics/findings.js';
import { locate } from '../diagnostics/locate.js';
import ts from '../load-typescript.cjs';
import type { Manifest, ManifestBuilder, ManifestCall, ManifestLocation, RuntimeValue } from '../manifest/format.js';
import { type Library, libraryOver } from '../manifest/libraries.js';
import { shown } from '../project/paths.js';
import { ANY_BUILDER, findLibraryUses, type Use } from './library-uses.js';
import type { Part, Wiring } from './model.js';
import { serviceOf } from './origins.js';
import { type Dependency, partOfRegistration, partsOfComponent, type Reader, textOf } from './parts.js';

/** `"mortise": { "providedAtRuntime": [...] }` in package.json, or `undefined` if it is something else. */
function markedServices(path: string): readonly string[] | undefined {
  const { providedAtRuntime = [] } = Object(ts.readConfigFile(path, ts.sys.readFile).config?.mortise);
  const isList = Array.isArray(providedAtRuntime) && providedAtRuntime.every((id) => typeof id === 'string');
  return isList ? providedAtRuntime : undefined;
}

function locateInProject({ program, packages }: Scope, { file, line, column }: ManifestLocation): DiagnosticLocation {
  const path = join(packages.own.root, file);
  const source = program.getSourceFile(path);
  const start = source?.getPositionOfLineAndCharacter(line - 1, 0) ?? 0;
  const sourceLine = source?.text.slice(start, source.getLineEndOfPosition(start)).trimEnd() ?? '';
  const [word = ' '] = /^@?[\p{ID_Continue}$.]+/u.exec(sourceLine.slice(column - 1)) ?? [];
  return { file: path, line, column, length: word.length, sourceLine };
}

const callsOf = (manifests: readonly Manifest[], method: ManifestCall['method']): ManifestCall[] =>
  manifests.flatMap(({ calls = [] }) => calls.filter((call) => call.method === method));

/** There is no telling whose properties a helper sets, so it may be those of any component of its package. */
const straySetters = (manifest: Manifest): RuntimeValue[] =>
  callsOf([manifest], 'setProperties').map(({ method }) => ({ $runtime: method }));

class Assembly {
  constructor(
    private readonly scope: Scope,
    private readonly libraries: readonly Library[],
    private readonly marked: readonly string[],
  ) {}

  ofProject(manifest: Manifest, presence: Part['presence']): Part[] {
    const reader: Reader = {
      locate: (location) => locateInProject(this.scope, location),
      service: (service) => serviceOf(service, undefined, this.marked),
    };
    // A class that a builder starts from, and that is not exported itself, is there through that builder.
    const extended = new Set(manifest.builders?.map((builder) => builder.class));
    const components = manifest.components.filter((each) => each.export || !extended.has(each.class));
    return [
      ...[...components, ...(manifest.builders ?? [])].flatMap((entry) =>
        this.#parts(manifest, entry, reader, presence),
      ),
      ...(manifest.registrations ?? []).map((each) => partOfRegistration(each, reader, presence)),
    ];
  }

  ofLibrary(library: Library, uses: ReadonlyMap<string, Use> = new Map()): Part[] {
    const { manifest } = library;
    const addsItself = callsOf([manifest], 'add').length > 0;
    const partsOf = (entry: ManifestBuilder, use: Use | undefined, isPossible: boolean): Part[] => {
      const presence = use?.certain ? 'added' : use || isPossible ? 'possible' : 'offered';
      return this.#parts(manifest, entry, this.#readerOf(library, use && locate(use.at)), presence);
    };
    return [
      ...manifest.components.flatMap((entry) => partsOf(entry, uses.get(entry.class), addsItself)),
      ...(manifest.builders ?? []).flatMap((entry) =>
        partsOf(entry, uses.get(entry.constant ?? ''), addsItself || !entry.constant || uses.has(ANY_BUILDER)),
      ),
      ...(manifest.registrations ?? []).map((each) => partOfRegistration(each, this.#readerOf(library), 'possible')),
    ];
  }

  /** A library's source need not be installed, so findings point `at` the application's own code. */
  #readerOf(library: Library, at?: DiagnosticLocation): Reader {
    return {
      library: library.manifest.package.name,
      locate: ({ file, line, column }) =>
        at ?? { file: join(library.root, file), line, column, length: 1, sourceLine: '' },
      service: (service) => serviceOf(service, library, this.marked),
    };
  }

  #parts(manifest: Manifest, entry: ManifestBuilder, reader: Reader, presence: Part['presence']): Part[] {
    const dependencies: Dependency[] = entry.dependencies.map((dependency) => ({ ...dependency, reader }));
    const runtimeProperties = [...entry.runtimeProperties, ...straySetters(manifest)];
    const declared = new Set(dependencies.map(({ member, kind }) => `${kind} ${member}`));
    for (const id of entry.inherits) {
      for (const library of this.libraries) {
        const { components, baseClasses } = library.manifest;
        const component = components.find((each) => each.class === id);
        const base = component ?? baseClasses.find((each) => each.class === id);
        if (!base) continue;
        runtimeProperties.push(...(component?.runtimeProperties ?? []), ...straySetters(library.manifest));
        for (const dependency of base.dependencies) {
          const key = `${dependency.kind} ${dependency.member}`;
          if (dependency.injection === 'parameter' || (declared.has(key) && !dependency.member.startsWith('#')))
            continue;
          declared.add(key);
          dependencies.push({ ...dependency, reader: this.#readerOf(library, reader.locate(entry.location)) });
        }
      }
    }
    return partsOfComponent({ ...entry, runtimeProperties }, dependencies, reader, presence);
  }
}

export interface WiringResult {
  readonly wiring: Wiring;
  /** What could not be read. The wiring lacks it. */
  readonly diagnostics: readonly Diagnostic[];
}

/** `own` is the manifest of `sources`. */
export function readWiring(analyser: Analyser, sources: readonly ts.SourceFile[], own: Manifest): WiringResult {
  const { scope } = analyser;
  const files = scope.program.getSourceFiles();
  const found = [...new Set(files.flatMap((file) => libraryOver(scope, file) ?? []))];
  const libraries = found.filter(({ problem }) => !problem);
  const settings = join(scope.packages.own.root, 'package.json');
  const marked = markedServices(settings);
  const assembly = new Assembly(scope, libraries, marked ?? []);

  // Packages of a workspace may be imported as source.
  const listed = new Set(sources);
  const linked = createManifest(
    analyser,
    files.filter((file) => !file.isDeclarationFile && !listed.has(file)),
    () => '',
  );
  const uses = libraries.length > 0 ? findLibraryUses(scope, sources) : undefined;
  const parts = [
    ...assembly.ofProject(own, 'added'),
    ...assembly.ofProject(linked, 'possible'),
    ...libraries.flatMap((library) => assembly.ofLibrary(library, uses?.get(library))),
  ];
  const manifests = [own, linked, ...libraries.map(({ manifest }) => manifest)];
  const publishers = [...own.components, ...(own.builders ?? []), ...(own.registrations ?? [])];
  return {
    wiring: {
      parts,
      updatedPids: callsOf(manifests, 'config.update').map(({ pid }) => textOf(pid)),
      fetchedPids: callsOf(manifests, 'config.get').map(({ pid }) => textOf(pid)),
      unknownKeys: publishers
        .filter((each) => !('target' in each && each.decorator === 'AspectService'))
        .filter(({ provides }) => provides.some((service) => '$runtime' in service))
        .map(({ location }) => locateInProject(scope, location)),
    },
    diagnostics: [
      ...(marked ? [] : [invalidSetting(shown(settings))]),
      ...found.filter((library) => !libraries.includes(library)).map(({ path }) => unreadableManifest(shown(path))),
    ],
  };
}
