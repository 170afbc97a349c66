// The report of the public API. A change to it is a change for users: review the diff, then run `npx vitest run test/api -u`.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';

const root = new URL('..', import.meta.url);
const pathOf = (relative) => fileURLToPath(new URL(relative, root));
const published = JSON.parse(readFileSync(pathOf('package.json'), 'utf8'));
const entries = Object.entries(published.exports)
  .filter(([name]) => name !== './package.json')
  .map(([name, target]) => [name.replace('.', 'mortise'), pathOf(target.types ?? target.replace(/\.js$/, '.d.ts'))]);
const program = ts.createProgram(
  entries.map(([, file]) => file),
  { module: ts.ModuleKind.NodeNext, types: [] },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });

const resolved = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const isOurs = (node) => !node.getSourceFile().fileName.includes('/node_modules/');
const statementOf = (node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node);
const declarationsOf = (symbol) =>
  (symbol.declarations ?? [])
    .map(statementOf)
    .filter((node) => isOurs(node) && node.parent && ts.isSourceFile(node.parent));

function exportsOf(file) {
  const module = checker.getSymbolAtLocation(program.getSourceFile(file));
  return checker.getExportsOfModule(module).toSorted((a, b) => (a.name < b.name ? -1 : 1));
}

/** The declarations of the symbols and of all that they mention, each once in the whole report. */
function describe(symbols, seen) {
  const found = new Set(symbols.flatMap(declarationsOf).filter((node) => !seen.has(node)));
  const visit = (node) => {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    for (const mentioned of symbol ? declarationsOf(resolved(symbol)) : [])
      if (!seen.has(mentioned)) found.add(mentioned);
    node.forEachChild(visit);
  };
  for (const node of found) {
    seen.add(node);
    visit(node);
  }
  return [...found].map((node) =>
    printer
      .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
      .replace(/^(export )?(default )?(declare )?/, ''),
  );
}

const seen = new Set();
const report = entries.map(([name, file]) => {
  const symbols = exportsOf(file);
  return [
    `// ==== ${name}: ${symbols.map((symbol) => symbol.name).join(', ')}`,
    ...describe(symbols.map(resolved), seen),
  ].join('\n');
});

test('the entry points export what the report says', () =>
  expect(`${report.join('\n\n')}\n`).toMatchFileSnapshot('golden/api.txt'));

test('a project that resolves modules as Node 10 did finds the same types', () => {
  const fallbacks = Object.entries(published.typesVersions['*']).map(([name, [file]]) => [
    `mortise/${name}`,
    pathOf(file),
  ]);
  expect([['mortise', pathOf(published.types)], ...fallbacks]).toEqual(entries);
});

test('no public type has `any`', () => expect(report.join('\n').match(/.*\bany\b.*/g)).toBeNull());

test('each export has a doc comment', () => {
  const bare = entries.flatMap(([name, file]) =>
    exportsOf(file)
      .filter((symbol) =>
        [symbol, resolved(symbol)].every((each) => each.getDocumentationComment(checker).length === 0),
      )
      .map((symbol) => `${name}: ${symbol.name}`),
  );
  expect(bare).toEqual([]);
});

test('the commands take what the report says', () => {
  const help = (...words) =>
    execFileSync(process.execPath, [pathOf('bin/mortise.js'), ...words, '--help'], {
      encoding: 'utf8',
      env: { NO_COLOR: '1' },
    });
  const commands = ['init', 'build', 'check', 'graph', 'run', 'dev', 'launch', 'shell'];
  return expect([help(), ...commands.map((command) => help(command))].join('\n')).toMatchFileSnapshot(
    'golden/commands.txt',
  );
});
