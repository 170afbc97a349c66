// Keeps the code in the shape that docs/architecture.md describes.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join, posix } from 'node:path';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { CHECKOUT } from './support/project.js';

const read = (path: string) => readFileSync(join(CHECKOUT, path), 'utf8');
const root = JSON.parse(read('package.json'));
const packages = readdirSync(join(CHECKOUT, 'packages'));

/** What a package may use of another although users cannot, through `imports` in package.json. */
const INTERNALS: Record<string, string[]> = {
  cli: [
    '#compiler/built',
    '#compiler/bundlers/hot/page/lost-guards',
    '#compiler/check/check',
    '#compiler/check/pids',
    '#compiler/compile',
    '#compiler/diagnostics/format',
    '#framework/cli',
    '#framework/config/environment/options',
    '#framework/config/index',
    '#framework/config/json',
    '#framework/config/text-file',
    '#framework/host/shutdown',
    '#runtime',
  ],
  cluster: ['#runtime'],
  console: ['#runtime'],
  http: ['#runtime'],
  opentelemetry: ['#runtime'],
  framework: ['#cluster/calls/index', '#folder/listing', '#folder/watcher', '#runtime'],
  'compiler-plugin': ['#folder/listing', '#folder/watcher', '#runtime'],
};

/** Shared as types only: the reflect-metadata reader writes what the compiler writes. */
const DESCRIPTOR_FORMAT = 'packages/runtime/src/descriptors/format.js';

/** One half of `mortise/testing`, to which the command's package adds the other. */
const TESTING = 'packages/runtime/dist/testing/index.js';

interface Import {
  file: string;
  specifier: string;
  typeOnly: boolean;
}

function importsIn(file: string): Import[] {
  const found: Import[] = [];
  const add = (node: ts.Node | undefined, typeOnly = false) => {
    if (node && ts.isStringLiteralLike(node)) found.push({ file, specifier: node.text, typeOnly });
  };
  const visit = (node: ts.Node): void => {
    if (ts.isImportDeclaration(node)) add(node.moduleSpecifier, node.importClause?.isTypeOnly);
    else if (ts.isExportDeclaration(node)) add(node.moduleSpecifier, node.isTypeOnly);
    else if (ts.isExternalModuleReference(node)) add(node.expression);
    else if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument)) add(node.argument.literal, true);
    else if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword) add(node.arguments[0]);
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(file, read(file), ts.ScriptTarget.Latest));
  return found;
}

const filesIn = (folder: string) =>
  (existsSync(join(CHECKOUT, folder)) ? readdirSync(join(CHECKOUT, folder), { recursive: true, encoding: 'utf8' }) : [])
    .filter((file) => /\.c?tsx?$/.test(file))
    .map((file) => `${folder}/${file.replaceAll('\\', '/')}`);

const importsOf = (name: string, folder = 'src') => filesIn(`packages/${name}/${folder}`).flatMap(importsIn);

const isRelative = ({ specifier }: Import) => specifier.startsWith('.');
const isMortise = ({ specifier }: Import) => /^mortise(\/|$)/.test(specifier);
const isInternal = ({ specifier }: Import) => specifier.startsWith('#');
const targetOf = ({ file, specifier }: Import) => posix.join(posix.dirname(file), specifier);
const libraryOf = ({ specifier }: Import) => specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
const show = ({ file, specifier }: Import) => `${file} imports ${specifier}`;

/** The folder under src, or the name of a file that is directly in it. */
const nodeOf = (path: string) => path.split('/')[3].replace(/\.c?[jt]sx?$/, '.ts');

/** The package behind an entry point of `mortise`. */
function packageBehind({ specifier }: Import): string | undefined {
  const entry = root.exports[specifier.replace('mortise', '.')];
  return /^\.\/packages\/([^/]+)/.exec(entry?.default ?? entry)?.[1];
}

/** The last cell of a package's row in the table of docs/architecture.md. */
function allowanceOf(name: string): string {
  const row = new RegExp(`^\\| \`packages/${name}\` .*\\|([^|]+)\\|$`, 'm').exec(read('docs/architecture.md'));
  if (!row) throw new Error(`docs/architecture.md has no row for packages/${name}.`);
  return row[1];
}

/** Each as the imports that make it. */
function cyclesAmong(imports: Import[], unitOf = nodeOf): string[][] {
  const edges = new Map<string, Map<string, Import>>();
  for (const each of imports) {
    const [from, to] = [unitOf(each.file), unitOf(targetOf(each))];
    if (from !== to) edges.set(from, (edges.get(from) ?? new Map()).set(to, each));
  }
  const cycles: string[][] = [];
  const done = new Set<string>();
  const walk = (node: string, path: Import[]): void => {
    const start = path.findIndex(({ file }) => unitOf(file) === node);
    if (start >= 0) cycles.push(path.slice(start).map(show));
    else if (!done.has(node)) {
      for (const [next, each] of edges.get(node) ?? []) walk(next, [...path, each]);
      done.add(node);
    }
  };
  for (const node of edges.keys()) walk(node, []);
  return cycles;
}

test('a cycle between two folders is found, though no file is in one', () => {
  const imports = [
    { file: 'packages/p/src/a/one.ts', specifier: '../b/two.js', typeOnly: false },
    { file: 'packages/p/src/b/three.ts', specifier: '../a/four.js', typeOnly: false },
  ];
  expect(cyclesAmong(imports)).toEqual([imports.map(show)]);
});

describe.each(packages)('packages/%s', (name) => {
  const imports = importsOf(name);
  const isInside = (each: Import) => targetOf(each).startsWith(`packages/${name}/src/`);

  test('imports of values between its folders point one way', () => {
    expect(cyclesAmong(imports.filter((each) => isRelative(each) && isInside(each) && !each.typeOnly))).toEqual([]);
  });

  test('no file is in a circle of imports, even of types', () => {
    const fileOf = (path: string) => path.replace(/\.c?[jt]sx?$/, '');
    expect(cyclesAmong([...imports, ...importsOf(name, 'page')].filter(isRelative), fileOf)).toEqual([]);
  });

  test('it imports only the packages that the table allows', () => {
    const allowance = allowanceOf(name);
    const isAllowed = (each: Import) => {
      const other = packageBehind(each);
      if (other === name || each.specifier === 'mortise/package.json') return true;
      return allowance.includes(`the types of \`${other}\``) ? each.typeOnly : allowance.includes(`\`${other}\``);
    };
    expect(imports.filter((each) => isMortise(each) && !isAllowed(each)).map(show)).toEqual([]);
  });

  test("it does not reach into another package's files", () => {
    const outward = imports.filter((each) => isRelative(each) && !isInside(each) && targetOf(each) !== TESTING);
    expect(outward.filter((each) => !(each.typeOnly && targetOf(each) === DESCRIPTOR_FORMAT)).map(show)).toEqual([]);
  });

  test('it uses only the listed internals of others', () => {
    const used = new Set(imports.filter(isInternal).map(({ specifier }) => specifier));
    expect([...used].sort()).toEqual(INTERNALS[name] ?? []);
  });

  // Node reads the nearest package.json: the package's own in the checkout, and the root's once installed.
  test('its internal imports lead to the same files in the checkout and when installed', () => {
    const own = JSON.parse(read(`packages/${name}/package.json`)).imports ?? {};
    const patterns = imports.filter(isInternal).map(({ specifier }) => specifier.replace(/\/.*/, '/*'));
    expect(new Set(Object.keys(own))).toEqual(new Set(patterns));
    const withoutTypes = (key: string, value: unknown) => (key === 'types' ? undefined : value);
    for (const pattern of patterns)
      expect(JSON.stringify(own[pattern]).replaceAll('@mortise/', './packages/')).toBe(
        JSON.stringify(root.imports[pattern], withoutTypes),
      );
  });

  test('the libraries that it imports are installed with it', () => {
    const declared = { ...root.dependencies, ...root.peerDependencies };
    const libraries = imports.filter(
      (each) => !isRelative(each) && !isMortise(each) && !isInternal(each) && !isBuiltin(each.specifier),
    );
    expect(libraries.filter((each) => !(libraryOf(each) in declared)).map(show)).toEqual([]);
  });
});

test('the runtime imports nothing of Node, and each library only behind the entry point of its name', () => {
  const imports = importsOf('runtime');
  const strays = imports.filter((each) => {
    if (!isRelative(each)) return !isMortise(each) && libraryOf(each).split('-')[0] !== nodeOf(each.file);
    const folder = nodeOf(targetOf(each));
    return ['ajv', 'rxjs'].includes(folder) && folder !== nodeOf(each.file);
  });
  expect(strays.map(show)).toEqual([]);
});

test("each of the runtime's folders imports only from those above it in the table", () => {
  const table = read('docs/architecture.md').split("The runtime's folders")[1].split('\n## ')[0];
  const rows = [...table.matchAll(/^\| (`.+?`) \|/gm)].map(([, cell]) => cell);
  const rowOf = (path: string) => rows.findIndex((cell) => cell.includes(`\`${nodeOf(path)}\``));
  const listed = importsOf('runtime').filter((each) => isRelative(each) && rowOf(each.file) >= 0);
  expect(listed.length).toBeGreaterThan(100);
  expect(listed.filter((each) => rowOf(targetOf(each)) > rowOf(each.file)).map(show)).toEqual([]);
});

const LIFECYCLE = ['lifecycle', 'dependencies'];

test('sources know nothing of the lifecycle', () => {
  const known = importsOf('runtime')
    .filter(
      (each) => isRelative(each) && ['services', 'configuration', 'sources', 'executors'].includes(nodeOf(each.file)),
    )
    .filter((each) => [...LIFECYCLE, 'deployments'].includes(nodeOf(targetOf(each))));
  expect(known.map(show)).toEqual([]);
});

test('the lifecycle tests for no kind of source, target or scope', () => {
  const files = LIFECYCLE.flatMap((folder) => filesIn(`packages/runtime/src/${folder}`));
  expect(files.filter((file) => /\.(configures|kind|scope|overlap)\b(?!\()|instanceof/.test(read(file)))).toEqual([]);
});

test('the files that docs/architecture.md names are there', () => {
  const sources = packages.flatMap((name) => filesIn(`packages/${name}/src`));
  const others = [
    'test/structure.test.ts',
    'test/api.test.ts',
    'test/released.test.ts',
    'test/toolchains/browser-build.test.ts',
    'test/toolchains/browser-build.config.ts',
    'docs/examples.test.ts',
    'docs/guides.test.ts',
    'packages/compiler-plugin/test/mistakes.ts',
  ];
  const all = [...sources, ...others.filter((file) => existsSync(join(CHECKOUT, file)))];
  const named = Array.from(read('docs/architecture.md').matchAll(/`([\w/.-]+\.ts)`/g), ([, path]) => path);
  expect(named.filter((path) => !all.some((file) => `/${file}`.endsWith(`/${path}`)))).toEqual([]);
});
