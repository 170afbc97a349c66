// From the command to the end of a small program, started from its sources: node start.mjs WAY warm|cold MODULES
// Each way has a project of its own, whose cache an unmeasured first start fills.
import { spawnSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { answer, now } from './measuring.mjs';

const MORTISE = fileURLToPath(new URL('../bin/mortise.js', import.meta.url));
const TSX = createRequire(import.meta.url).resolve('tsx/cli');

/** A chain of services. Each adds one to the answer of the one before. */
function decorated(index) {
  const before = `Step${index - 1}`;
  return `import { Component } from 'mortise';
${index > 0 ? `import type { ${before} } from './step${index - 1}.js';` : ''}
export interface Step${index} { count(): number }
@Component export class Counter${index} implements Step${index} {
  ${index > 0 ? `constructor(private readonly before: ${before}) {}` : ''}
  count(): number { return ${index > 0 ? 'this.before.count() + 1' : '1'}; }
}`;
}

function built(index) {
  const before = `Step${index - 1}`;
  return `import { component, service } from 'mortise';
${index > 0 ? `import { ${before} } from './step${index - 1}.js';` : ''}
export interface Step${index} { count(): number }
export const Step${index} = service<Step${index}>('Step${index}');
class Counter implements Step${index} {
  ${index > 0 ? `constructor(private readonly before: ${before}) {}` : ''}
  count(): number { return ${index > 0 ? 'this.before.count() + 1' : '1'}; }
}
export const Counter${index} = component('Counter${index}').useClass(Counter, [${index > 0 ? before : ''}]).provides(Step${index});`;
}

function sources(size, module) {
  const indexes = Array.from({ length: size }, (_, index) => index);
  const last = `Step${size - 1}`;
  const report =
    module === decorated
      ? `import { Component, Start } from 'mortise';
import type { ${last} } from './step${size - 1}.js';
@Component export class Report {
  constructor(private readonly last: ${last}) {}
  @Start print(): void { console.log(this.last.count()); }
}`
      : `import { component } from 'mortise';
import { ${last} } from './step${size - 1}.js';
class Printer {
  constructor(private readonly last: ${last}) {}
  print(): void { console.log(this.last.count()); }
}
export const Report = component('Report').useClass(Printer, [${last}]).onStart((printer) => printer.print());`;
  return {
    'package.json': '{ "name": "start", "type": "module" }',
    ...Object.fromEntries(indexes.map((index) => [`step${index}.ts`, module(index)])),
    'report.ts': report,
    'main.ts': `import { createRuntime } from 'mortise';
import { Report } from './report.js';
${indexes.map((index) => `import { Counter${index} } from './step${index}.js';`).join('\n')}
const runtime = createRuntime();
runtime.add(Report, ${indexes.map((index) => `Counter${index}`).join(', ')});
await runtime.stop();`,
  };
}

const WAYS = {
  folder: [decorated, MORTISE, 'run'],
  run: [decorated, MORTISE, 'run', 'main.ts'],
  register: [decorated, '--import', 'mortise/register', 'main.ts'],
  tsx: [built, TSX, 'main.ts'],
  importTsx: [built, '--import', 'tsx', 'main.ts'],
};

function start(way, size, isCold) {
  const [module, ...words] = WAYS[way];
  const folder = fileURLToPath(new URL(`.generated/start/${way}-${size}/`, import.meta.url));
  // tsx keeps its cache in the temporary folder.
  const cache = `${folder}node_modules/.cache`;
  const once = () => {
    mkdirSync(cache, { recursive: true });
    const began = now();
    const env = { ...process.env, TMPDIR: cache };
    const { stdout, stderr } = spawnSync(process.execPath, words, { cwd: folder, env, encoding: 'utf8' });
    if (stdout !== `${size}\n`) throw new Error(`${way} printed "${stdout}".\n${stderr}`);
    return { ms: now() - began };
  };
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(sources(size, module))) writeFileSync(folder + name, text);
  if (isCold) rmSync(cache, { recursive: true, force: true });
  else once();
  return once();
}

const [way, state, size] = process.argv.slice(2);
await answer({ warm: (n) => start(way, n, false), cold: (n) => start(way, n, true) }, state, size);
