// Compares `mortise build` with tsc 6, and a rebuild in watch mode with a full build. Exits with 1 if a target is missed.
// node bench/build/run.js [--components 1000] [--runs 3] [--experimental-decorators]
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { cpus, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { apiPath, componentPath, writeProject } from './project.js';

const TARGETS = { build: 1.3, rebuild: 0.1 };
const EDITS_OF_EACH_KIND = 7;
const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));
const MORTISE = join(CHECKOUT, 'bin/mortise.js');
const TSC = join(CHECKOUT, 'node_modules/typescript/bin/tsc');

// Makes a process tell its CPU time, of all threads, when asked and when it ends.
const METER = `import { writeSync } from 'node:fs';
const tell = () => { const { user, system } = process.cpuUsage(); writeSync(3, String((user + system) / 1000)); };
process.on('exit', tell).on('message', tell).channel.unref();`;

const { values } = parseArgs({
  options: {
    components: { type: 'string', default: '1000' },
    runs: { type: 'string', default: '3' },
    'experimental-decorators': { type: 'boolean', default: false },
  },
});
const count = Number(values.components);
const folder = realpathSync(mkdtempSync(join(tmpdir(), 'mortise-bench-')));

function start(...words) {
  const meter = `--import=data:text/javascript,${encodeURIComponent(METER)}`;
  return spawn(process.execPath, [meter, ...words], { cwd: folder, stdio: ['ignore', 'pipe', 'pipe', 'pipe', 'ipc'] });
}

const nextCpuTime = async (child) => Number(String(await once(child.stdio[3], 'data')));

async function measure(...words) {
  rmSync(join(folder, 'dist'), { recursive: true, force: true });
  const began = performance.now();
  const child = start(...words);
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const [cpu, [code]] = await Promise.all([nextCpuTime(child), once(child, 'close')]);
  if (code !== 0) throw new Error(`${words.join(' ')} failed:\n${output}`);
  return { wall: performance.now() - began, cpu };
}

/** Each gives the file to edit, the edit, and what the output must have afterwards. */
const EDITS = {
  'a method body': (index) => [componentPath(index), "'Stopped.'", "'Edited.'", 'Edited.'],
  'a new dependency': (index) => [
    componentPath(index),
    'private running',
    `@ServiceDependency edited?: Service${index - 1};\n  private running`,
    'name: "edited"',
  ],
  'a shared interface': (index) => [
    apiPath(index),
    `export interface Service${index} `,
    `/** @serviceId edited${index} */\nexport interface Service${index} `,
    `edited${index}`,
  ],
};

async function measureRebuilds() {
  const child = start(MORTISE, 'build', '--watch');
  const built = async () => {
    const [text] = await once(child.stderr, 'data');
    if (!String(text).startsWith('Waiting')) throw new Error(String(text));
  };
  const cpuTime = () => child.send('') && nextCpuTime(child);
  const results = {};
  try {
    await built();
    await sleep(3000); // The watcher's first scan of the folder.
    let step = 0;
    for (const [kind, describe] of Object.entries(EDITS)) {
      results[kind] = [];
      for (let run = 0; run < EDITS_OF_EACH_KIND; run++) {
        const index = 1 + ((++step * 211) % (count - 1));
        const [path, from, to, expected] = describe(index);
        const text = readFileSync(join(folder, path), 'utf8').replace(from, to);
        const [cpuBefore, began] = [await cpuTime(), performance.now()];
        writeFileSync(join(folder, path), text);
        await built();
        results[kind].push({ wall: performance.now() - began, cpu: (await cpuTime()) - cpuBefore });
        const output = join(folder, componentPath(index).replace('src', 'dist').replace(/ts$/, 'js'));
        if (!readFileSync(output, 'utf8').includes(expected)) throw new Error(`The edit of ${path} was not built.`);
        await sleep(300);
      }
    }
  } finally {
    child.kill();
    await once(child, 'close');
  }
  return results;
}

const median = (numbers) => numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)];
const medians = (runs) => ({ wall: median(runs.map(({ wall }) => wall)), cpu: median(runs.map(({ cpu }) => cpu)) });

function row(name, { wall, cpu }, base, target) {
  const ratios = base ? [wall / base.wall, cpu / base.cpu] : [];
  const isMet = ratios.every((ratio) => ratio <= target);
  if (!isMet) process.exitCode = 1;
  const verdict = base
    ? `${ratios.map((ratio) => ratio.toFixed(3)).join(' | ')} | ${target}${isMet ? '' : ', missed'}`
    : '| |';
  console.log(`| ${name} | ${wall.toFixed(0)} | ${cpu.toFixed(0)} | ${verdict} |`);
}

try {
  writeProject(folder, count, { experimentalDecorators: values['experimental-decorators'] });
  mkdirSync(join(folder, 'node_modules/@types'), { recursive: true });
  symlinkSync(CHECKOUT, join(folder, 'node_modules/mortise'), 'junction');
  symlinkSync(
    realpathSync(join(CHECKOUT, 'node_modules/@types/node')),
    join(folder, 'node_modules/@types/node'),
    'junction',
  );

  const [plain, ours] = [[], []];
  for (let run = 0; run < Number(values.runs); run++) {
    plain.push(await measure(TSC));
    ours.push(await measure(MORTISE, 'build'));
  }
  const started = Number(String(execFileSync(process.execPath, ['dist/main.js'], { cwd: folder })));
  if (started !== count) throw new Error(`The built application started ${started} components.`);
  const rebuilds = await measureRebuilds();

  const machine = `${cpus().length} x ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}`;
  console.log(`${count} components, medians. Node ${process.version}, ${machine}\n`);
  console.log('| | wall, ms | CPU, ms | wall ratio | CPU ratio | target |\n| --- | --- | --- | --- | --- | --- |');
  row('tsc 6', medians(plain));
  row('mortise build', medians(ours), medians(plain), TARGETS.build);
  for (const [kind, runs] of Object.entries(rebuilds))
    row(`rebuild after ${kind}`, medians(runs), medians(ours), TARGETS.rebuild);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
