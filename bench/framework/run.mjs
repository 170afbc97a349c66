// node bench/framework/run.mjs: is old code freed, and does a launch grow in step with its bundles?
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));
const MAX_GROWTH = 30;
const MAX_RATIO = 15;
const ROUNDS = 5;

const folder = mkdtempSync(join(tmpdir(), 'mortise-bench-'));
const node = (...words) => execFileSync(process.execPath, words, { cwd: folder, encoding: 'utf8' });
const measure = (...words) =>
  JSON.parse(node('--expose-gc', '--enable-source-maps', join(CHECKOUT, 'bench/framework/measure.mjs'), ...words));
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function write(path, content) {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), content);
}

/** Builds a real bundle with one component, and gives the files of its archive. */
function build(name, functions) {
  const steps = Array.from({ length: functions }, (_, n) => `(x: number) => x * ${n} + 'step ${n} of EDITION'.length`);
  write(`${name}/package.json`, JSON.stringify({ name, version: '1.0.0', type: 'module' }));
  write(
    `${name}/main.ts`,
    `import { Component, Start } from 'mortise';
    const steps: ((x: number) => number)[] = [${steps.join(',\n')}];
    @Component({ name: 'EDITION' }) export class Work { total = 0; @Start start() { for (const step of steps) this.total += step(1); } }`,
  );
  node(join(CHECKOUT, 'bin/mortise.js'), 'build', '--bundle', name);
  execFileSync('tar', ['-xzf', `dist/${name}.tgz`], { cwd: join(folder, name) });
  const files = ['package.json', 'mortise.manifest.json', 'bundle.cjs'];
  return files.map((file) => [file, readFileSync(join(folder, name, 'package', file), 'utf8')]);
}

function report(line, isMet) {
  console.log(`${line}${isMet ? '' : '  MISSED'}`);
  if (!isMet) process.exitCode = 1;
}

try {
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(CHECKOUT, join(folder, 'node_modules/mortise'), 'junction');

  build('large', 20_000);
  const { code, growth, each } = measure('updates', 'large/package');
  report(
    `200 updates of ${code.toFixed(1)} MB of code: heap +${growth.toFixed(1)} MB (limit ${MAX_GROWTH}), ${each.toFixed(0)} ms each`,
    growth < MAX_GROWTH,
  );

  const small = build('small', 20);
  const times = [20, 200].map((count) => {
    for (let n = 0; n < count; n++)
      for (const [file, text] of small) write(`${count}/b${n}/${file}`, text.replace(/small|EDITION/g, `b${n}`));
    const rounds = Array.from({ length: ROUNDS }, (_, round) =>
      [0, 1].map(() => measure('launch', String(count), `storage-${count}-${round}`)),
    );
    return [0, 1].map((which) => median(rounds.map((round) => round[which])));
  });
  for (const [which, title] of ['first launch', 'later launch'].entries()) {
    const [few, many] = times.map((each) => each[which]);
    report(
      `${title}: 20 bundles ${few.toFixed(0)} ms, 200 bundles ${many.toFixed(0)} ms, ${(many / few).toFixed(1)} times (limit ${MAX_RATIO})`,
      many / few <= MAX_RATIO,
    );
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
