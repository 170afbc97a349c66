// Works out the files of a standalone folder.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join, posix, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Compilation } from '#compiler/compile';
import { readResources } from '../bundle/build-bundle.js';
import { UserError } from '../user-error.js';
import { codeFiles } from './code-files.js';
import { CopiedPackages } from './copied-packages.js';
import { fileAt, filesUnder, jsonFile, textFile } from './files.js';
import { findPackage, isLicence, nameOf, type PackageJson, packageJsonIn } from './installed.js';
import { MORTISE, placeInMortise } from './join.js';
import type { Built, Part } from './launcher.js';
import { type Output, type OutputFile, RECORD } from './output.js';
import { OwnFiles } from './own-files.js';
import { APPLICATION, entryNameOf, joinAll, passOn } from './passes.js';

export interface Standalone {
  readonly output: Output;
  /** What is in it as files, and why. */
  readonly copied: readonly string[];
  /** What it may lack. */
  readonly missing: readonly string[];
}

const LAUNCHER = fileURLToPath(new URL('launcher.js', import.meta.url));
const CONSOLE_PAGE = join(MORTISE, 'packages/console/dist/page');
/** Source maps count only for what is loaded after they are turned on. */
const MAIN = `process.setSourceMapsEnabled?.(true);\nawait import('./${APPLICATION}.js');\n`;

function mainOf({ root, entry, manifest, pids }: Compilation, json: PackageJson, included: readonly Part[]): string {
  if (entry) return `import ${JSON.stringify(entry)};`;
  const modules = manifest.modules.map(({ source, exports }) => ({ source, exports }));
  const { name = basename(root), version = '0.0.0' } = json;
  const built: Built = { name, version, included, pids, manifest: { modules, components: [] } };
  const loaders = modules.map(
    ({ source }) => `${JSON.stringify(source)}: () => import(${JSON.stringify(join(root, source))})`,
  );
  return `import { launch } from ${JSON.stringify(LAUNCHER)};\nawait launch(${JSON.stringify(built)}, { ${loaders.join(', ')} });`;
}

function listedPackages(root: string, listed: unknown = []): string[] {
  const fix = 'List installed packages, as in "external": ["pino-pretty"].';
  if (!Array.isArray(listed)) throw new UserError('mortise.external in package.json is not an array.', fix);
  return listed.map((name) => {
    const folder = name !== 'mortise' && findPackage(String(name), root);
    if (folder) return folder;
    throw new UserError(`mortise.external in package.json has ${JSON.stringify(name)}, which cannot be copied.`, fix);
  });
}

function licencesOf(folders: readonly string[]): string {
  const texts = folders.flatMap((folder) =>
    readdirSync(folder)
      .filter(isLicence)
      .flatMap((name) => filesUnder(join(folder, name), () => false))
      .map((file) => `==== ${nameOf(folder)} ====\n\n${readFileSync(file, 'utf8').trim()}\n`),
  );
  return [...new Set(texts)].sort().join('\n');
}

function workerFiles(places: Iterable<string>): [string, OutputFile][] {
  return Array.from(places, (place) => {
    const joined = `./${posix.relative(posix.dirname(place), `${entryNameOf('worker', place)}.js`)}`;
    return [
      place,
      textFile(place.endsWith('.cjs') ? `module.exports = require(${JSON.stringify(joined)});\n` : passOn(joined)),
    ];
  });
}

/** Gives copied packages the very runtime that the application has. */
function sharedFiles(specifiers: readonly string[]): [string, OutputFile][] {
  if (specifiers.length === 0) return [];
  const fileOf = (specifier: string): string => `${entryNameOf('shared', specifier)}.js`;
  const exports = Object.fromEntries(specifiers.map((each) => [each.replace('mortise', '.'), `./${fileOf(each)}`]));
  return [
    ['node_modules/mortise/package.json', jsonFile({ name: 'mortise', type: 'module', exports })],
    ...specifiers.map((each): [string, OutputFile] => [
      `node_modules/mortise/${fileOf(each)}`,
      textFile(`export * from '../../${fileOf(each)}';\n`),
    ]),
  ];
}

export async function buildStandalone(
  compilation: Compilation,
  outDir: string,
  included: readonly Part[],
): Promise<Standalone> {
  const { root } = compilation;
  const json = packageJsonIn(root);
  const declared = Object.keys({ ...json.dependencies, ...json.optionalDependencies }).filter(
    (name) => name !== 'mortise' && !name.startsWith('@types/'),
  );
  const resources = [...readResources(root, json.mortise?.resources).keys()];
  const own = new OwnFiles(compilation, outDir, resources);
  const packages = new CopiedPackages(root, declared);
  for (const folder of listedPackages(root, json.mortise?.external)) packages.add(folder, 'is listed in package.json');
  const main = mainOf(compilation, json, included);
  const { joined, libraries, shared } = await joinAll({ root, own, copied: packages, included, main, declared });

  const inputs = Object.keys(joined.metafile.inputs);
  const hasConsole = inputs.some((input) =>
    placeInMortise(resolve(root, input))?.endsWith('console/dist/routes/page.js'),
  );
  const assets: Output = new Map([
    ...own.assets,
    ...resources.map((place) => [place, fileAt(join(root, place))] as const),
  ]);
  const fields = assets.delete('package.json') ? json : { name: json.name, version: json.version, private: true };
  const output: Output = new Map([
    ['main.js', textFile(MAIN)],
    ['package.json', jsonFile({ ...fields, type: 'module' })],
    ['LICENSES.txt', textFile(licencesOf([MORTISE, ...libraries]))],
    ...codeFiles(root, joined),
    ...workerFiles(own.workers.keys()),
    ...sharedFiles(shared),
    ...(hasConsole ? filesUnder(CONSOLE_PAGE, () => false) : []).map(
      (file) => [placeInMortise(file) as string, fileAt(file)] as const,
    ),
    ...packages.files(),
  ]);
  const clash = [...assets.keys(), ...own.workers.keys()].find(
    (place) => place === RECORD || (assets.has(place) ? output.has(place) : /^(main|application)\.js$/.test(place)),
  );
  if (clash)
    throw new UserError(
      `The project's ${clash} has the name of a file that the build writes.`,
      'Rename it, or move it into a folder.',
    );

  const present = new Set([...libraries, ...packages.folders]);
  const unused = declared.filter((name) => !present.has(findPackage(name, root) ?? ''));
  const describe = ([folder, reasons]: [string, Set<string>]): string =>
    `${nameOf(folder)}${packages.isTrimmed(folder) ? ' (only the files that its code names)' : ''}, which ${[...reasons].sort().join(', and ')}`;
  return {
    output: new Map([...output, ...assets]),
    copied: [...[...own.copied].sort(), ...Array.from(packages.reasons, describe).sort()],
    missing: [...[...own.hazards].sort(), ...unused.map((name) => `${name} is a dependency that nothing imports`)],
  };
}
