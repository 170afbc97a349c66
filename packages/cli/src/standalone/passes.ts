// Joins again and again, until every package that would not work so has been set aside to be copied.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import type { BuildFailure, Message } from 'esbuild';
import { UserError } from '../user-error.js';
import { filesUnder } from './files.js';
import { hazardsByInput } from './hazards.js';
import { findPackage, packageJsonIn, packageNameIn } from './installed.js';
import { type Joined, type Joining, join, libraryOf, needsInstall, placeInMortise } from './join.js';

const require = createRequire(import.meta.url);

export interface Plan extends Omit<Joining, 'entries' | 'isShared'> {
  /** The code that starts the application. */
  readonly main: string;
  /** The project's dependencies. */
  readonly declared: readonly string[];
}

export interface Result {
  readonly joined: Joined;
  /** The folders of the packages that are in it. */
  readonly libraries: readonly string[];
  /** The entry points of Mortise that copied packages import. */
  readonly shared: readonly string[];
}

export const APPLICATION = 'application';
export const entryNameOf = (kind: 'worker' | 'shared', name: string): string => `${kind}-${name.replaceAll('/', '+')}`;

const reexport = (specifier: string): string => `export * from ${JSON.stringify(specifier)};`;

/** A pool of workers calls what its file exports. */
export const passOn = (specifier: string): string =>
  `${reexport(specifier)} import * as all from ${JSON.stringify(specifier)}; export default Reflect.get(all, "default");\n`;

function isOffered(specifier: string): boolean {
  try {
    return !needsInstall(require.resolve(specifier)) && !specifier.endsWith('.json');
  } catch {
    return false;
  }
}

function sharedWith(folders: readonly string[]): string[] {
  const users = folders.filter((folder) => {
    const { dependencies, peerDependencies } = packageJsonIn(folder);
    return 'mortise' in { ...dependencies, ...peerDependencies };
  });
  const files = users
    .flatMap((folder) => filesUnder(folder, (name) => name === 'node_modules'))
    .filter((file) => /\.[cm]?js$/.test(file));
  const named = files.flatMap(
    (file) => readFileSync(file, 'utf8').match(/(?<=["'])mortise(\/[\w/-]+)?(?=["'])/g) ?? [],
  );
  return [...new Set(named)].filter(isOffered).sort();
}

function explain({ root }: Plan, { text, location, detail }: Message): Error {
  if (detail instanceof UserError) return detail;
  const place = location ? `${location.file}: ` : '';
  if (text.endsWith('needs the installed package'))
    return new UserError(
      `${place}${text}, which a standalone folder does not have.`,
      'Use "mortise build" for this application. For configuration files alone, import "mortise/config".',
    );
  if (location && placeInMortise(resolve(root, location.file))?.includes('/cluster/'))
    return new UserError(
      'The cluster needs the NATS client, which is not installed.',
      'npm install @nats-io/transport-node @nats-io/kv @nats-io/jetstream',
    );
  return new UserError(
    `${place}${text}.`,
    text.startsWith('Could not resolve')
      ? 'Install the package, or correct the import.'
      : 'Move that code into a package of its own, which can be copied as it is.',
  );
}

/** A package that esbuild cannot read may yet run in Node. */
function setAsideRefused(plan: Plan, { errors }: BuildFailure): void {
  for (const error of errors) {
    const library = error.location && libraryOf(plan, resolve(plan.root, error.location.file));
    const addOn = /"\.node" files: (.*)/.exec(error.text)?.[1];
    const owner = addOn ? libraryOf(plan, resolve(plan.root, addOn)) : library;
    if (!owner || error.text.endsWith('needs the installed package')) throw explain(plan, error);
    plan.copied.add(owner, addOn ? 'loads a native add-on' : `cannot be joined (${error.text})`);
  }
}

/** Notes what each package uses, and sets aside those with hazards. Returns them all. */
function review(plan: Plan, { metafile, outputFiles }: Joined): string[] {
  const { root, copied } = plan;
  const libraries = new Map(
    Object.keys(metafile.inputs).map((input) => [
      input,
      /^\w\w+:/.test(input) ? undefined : libraryOf(plan, resolve(root, input)),
    ]),
  );
  for (const [input, library] of libraries) {
    if (!library) continue;
    const { files, imports } = copied.usageOf(library);
    files.add(resolve(root, input));
    for (const { path, original = '.' } of metafile.inputs[input]?.imports ?? []) {
      const other = libraries.get(path);
      if (other && other !== library && !/^(\.\.?(\/|$)|#)/.test(original)) imports.set(packageNameIn(original), other);
    }
  }
  for (const { text } of outputFiles.filter(({ path }) => path.endsWith('.js'))) {
    for (const [input, hazards] of hazardsByInput(text, new Set(libraries.keys()))) {
      const library = libraries.get(input);
      if (library) for (const hazard of hazards) copied.add(library, hazard);
    }
  }
  return [...new Set(libraries.values())].flatMap((library) => library ?? []);
}

/** As a logger is told the package of its transport. */
function setAsideNamed({ root, own, copied, declared }: Plan, joined: readonly string[]): void {
  for (const text of own.texts) {
    const folder = declared.includes(packageNameIn(text)) && findPackage(packageNameIn(text), root);
    const isLoaded = [...own.hazards].some((hazard) => /createRequire|node_modules$/.test(hazard));
    if (folder && (isLoaded || !joined.includes(folder))) copied.add(folder, 'is named in the code, and not imported');
  }
}

export async function joinAll(plan: Plan): Promise<Result> {
  const { own, copied } = plan;
  copied.arrange();
  for (;;) {
    const shared = sharedWith(copied.folders);
    const workers = [...own.workers];
    const entries = new Map([
      [APPLICATION, plan.main],
      ...workers.map(([place, source]) => [entryNameOf('worker', place), passOn(source)] as const),
      ...shared.map((specifier) => [entryNameOf('shared', specifier), reexport(specifier)] as const),
    ]);
    const joining = { ...plan, entries, isShared: shared.length > 0 };
    const outcome = await join(joining).catch((error: BuildFailure) => error);
    if (outcome instanceof Error) {
      if (!outcome.errors) throw outcome;
      setAsideRefused(plan, outcome);
      if (!copied.arrange()) throw explain(plan, outcome.errors[0] as Message);
      continue;
    }
    const libraries = review(plan, outcome);
    setAsideNamed(plan, libraries);
    if (!copied.arrange() && own.workers.size === workers.length)
      return { joined: await join(joining, true), libraries, shared };
  }
}
