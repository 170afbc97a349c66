// node bench/run.mjs [--only versus,scaling,tenants,requests,configuration,leaks,start,dev,isolation,aspects] [--rounds 21] [--write]
// Prints the tables of docs/performance.md. With --write, it puts them there, and draws the chart.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { barChart } from './chart.mjs';

const { values: options } = parseArgs({
  options: {
    only: {
      type: 'string',
      default: 'versus,scaling,tenants,requests,configuration,leaks,start,dev,isolation,aspects',
    },
    rounds: { type: 'string', default: '21' },
    write: { type: 'boolean' },
  },
});
const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** A command such as "versus mortise boot 1000", in a process of its own. */
function measure(command) {
  const [script, ...rest] = command.split(' ');
  const { stdout, stderr } = spawnSync(process.execPath, ['--expose-gc', here(`${script}.mjs`), ...rest], {
    encoding: 'utf8',
  });
  const result = /^RESULT (.*)$/m.exec(stdout)?.[1];
  if (!result) throw new Error(`"${command}" failed:\n${stderr}`);
  console.error(command, result);
  return JSON.parse(result);
}

/** The median of each figure of each command. Rounds are interleaved, and their order rotates. */
function medians(commands, rounds = Number(options.rounds)) {
  const samples = commands.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const i of commands.keys())
      samples[(i + round) % commands.length].push(measure(commands[(i + round) % commands.length]));
  }
  const median = (list, name) => list.map((sample) => sample[name]).sort((a, b) => a - b)[list.length >> 1];
  return samples.map((list) => Object.fromEntries(Object.keys(list[0]).map((name) => [name, median(list, name)])));
}

const fewRounds = Math.min(3, Number(options.rounds));
const show = (number) => number.toLocaleString('en', { maximumSignificantDigits: 3 });
const table = (head, rows) =>
  [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
const versus = (peers, job, rounds) =>
  medians(
    peers.map((peer) => `versus ${peer} ${job}`),
    rounds,
  );

function compare() {
  const [boot, tsyringe, awilix, hand] = versus(['mortise', 'tsyringe', 'awilix', 'hand'], 'boot 10000');
  const [boot100, boot1000] = [100, 1000].map((size) => versus(['mortise', 'tsyringe', 'awilix'], `boot ${size}`));
  measure('decorated compile 10000');
  const [decorators, builder] = medians(['decorated decorators 10000', 'decorated builder 10000']);
  const [churn, leaves] = ['churn', 'churnLeaves'].map((job) =>
    versus(['mortise', 'cordis3', 'cordis4'], `${job} 1000`, fewRounds),
  );
  const [many, few] = medians(['versus mortise unrelated 100000', 'versus mortise unrelated 1000'], fewRounds);
  const [call] = versus(['mortise'], 'call', fewRounds);
  const [imported, importedPeer] = versus(['mortise', 'tsyringe'], 'import');
  const size = (peer) => measure(`size ${peer}`).bytes / 1000;
  const row = (what, unit, ours, others, pick = Math.min) => {
    const against = Object.entries(others).map(([name, figure]) => `${name} ${show(figure)}`);
    return [what, `${show(ours)} ${unit}`, against.join(', '), show(ours / pick(...Object.values(others)))];
  };
  const bootRow = (size, [ours, first, second]) =>
    row(`Boot ${size} components`, 'ms', ours.ms, { tsyringe: first.ms, awilix: second.ms });
  const churnRow = (what, [ours, three, four]) =>
    row(what, '/s', ours.rate, { 'cordis 3:': three.rate, 'cordis 4:': four.rate }, Math.max);
  const rows = [
    bootRow('100', boot100),
    bootRow('1,000', boot1000),
    bootRow('10,000', [boot, tsyringe, awilix]),
    row('Boot 10,000 decorated classes', 'ms', decorators.ms, { 'the builder': builder.ms }),
    row('Heap for each component', 'B', boot.bytes, { tsyringe: tsyringe.bytes, awilix: awilix.bytes }),
    churnRow('A root goes and comes, under 1,000 dependents that publish a service', churn),
    churnRow('The same, with dependents that publish nothing', leaves),
    row('An unrelated service among 100,000 comes and goes', '/s', many.rate, { 'among 1,000:': few.rate }),
    row('A call through an injected service', 'ns', call.injected, { 'a direct call': call.direct }),
    row('Cold import', 'ms', imported.ms, { 'tsyringe with reflect-metadata': importedPeer.ms }),
    row('Hello in a browser, minified and gzipped', 'kB', size('mortise'), {
      tsyringe: size('tsyringe'),
      awilix: size('awilix'),
    }),
  ];
  const statics = { Mortise: boot, tsyringe, awilix, 'hand wiring': hand };
  const barsOf = (figure) => Object.entries(statics).map(([name, result]) => [name, result[figure]]);
  const chart = barChart(
    [
      { title: 'Boot 10,000 components, ms (less is better)', bars: barsOf('ms') },
      { title: 'Heap for each component, bytes (less is better)', bars: barsOf('bytes') },
      {
        title: 'Rewiring 1,000 dependents that publish nothing, per second (more is better)',
        bars: ['Mortise', 'cordis 3', 'cordis 4'].map((name, i) => [name, leaves[i].rate]),
      },
    ],
    show,
  );
  if (options.write) writeFileSync(here('../docs/images/performance.svg'), chart);
  return table(['Measure', 'Mortise', 'Against', 'Ratio to the best'], rows);
}

const SCALING = {
  boot: 'Boot',
  stop: '`stop`',
  chain: 'A chain, up and down',
  asyncChain: 'The same with async callbacks',
  filters: 'One interface, picked by filter',
  collection: 'One collection over all, in one `add`',
  factory: 'Factory configurations',
  aspectOverAll: 'An aspect over all originals',
  aspectUnderAll: 'One aspect under all consumers',
  same: '`same` across tenants',
  replaceAll: '`replace` of every component',
  replaceRoot: '`replace` of the root of a graph of arguments',
  replaceTenants: '`replace` of a factory component',
  explain: '`explain` with everything waiting',
  yamlKeys: 'Keys in one YAML file',
  outage: 'Every tenant has a secret, and all fail at once',
  handleSubscribe: 'A `handle.subscribe` for each component',
  watch: 'Tenants come one by one under a `watch`',
  arrayField: 'The same under an array field, at a tenth of the size',
  bestLeaves: 'The best of all leaves, again and again',
  getBest: 'For each tenant, a `get` with no filter',
  getMisses: 'For each tenant, a `get` that misses',
  restartOne: 'For each tenant, `restart(name)`',
  explainOne: 'For each tenant, `explain(name)`',
};

function scale() {
  const rows = Object.entries(SCALING).map(([name, title]) => {
    const size = title.includes('a tenth of the size') ? 1000 : 10_000;
    const [small, large] = medians([`scaling ${name} ${size}`, `scaling ${name} ${10 * size}`], fewRounds);
    return [title, ...[small.ms, large.ms, large.ms / small.ms, large.bytes / small.bytes].map(show)];
  });
  return table(['Workload', '10,000, ms', '100,000, ms', 'Times the time', 'Times the heap'], rows);
}

function lazyTenants() {
  const load = measure('tenants load 100000');
  const { bytes } = measure('tenants asleep 100000');
  const jobs = ['wake', 'eager', 'eagerInTurn', 'awake'].map((job) => `tenants ${job} 100000`);
  const [wake, eager, inTurn, { find, acquire }] = medians(jobs, Math.min(7, Number(options.rounds)));
  const against = (ours, what, theirs) => [`${show(ours)} µs`, `${what}: ${show(theirs)}`, show(ours / theirs)];
  return table(
    ['Measure', 'Lazy', 'Against', 'Ratio'],
    [
      [
        `${show(load.requests)} requests and ${show(load.rotations)} rotations: failed, crossed`,
        `${load.failed}, ${load.crossed}`,
        '',
        '',
      ],
      ['The most tenants awake meanwhile', show(load.mostAwake), '', ''],
      ['Heap for a sleeping tenant', `${show(bytes)} B`, '', ''],
      ['A wake with an eviction', ...against(wake.us, 'adding an eager tenant and deleting it', eager.us)],
      ['', ...against(wake.us, 'adding one and deleting the oldest', inTurn.us)],
      ['`acquire` of an awake tenant, and its end', ...against(acquire, 'a filtered `find`', find)],
    ],
  );
}

function serveRequests() {
  const modes = { plain: 'no', context: 'yes' };
  const results = medians(
    Object.keys(modes).map((mode) => `requests ${mode} ${options.rounds}`),
    fewRounds,
  );
  const servers = { mortise: 'Mortise', map: 'a `Map` of tenants', nest: 'NestJS, durable providers' };
  const rows = Object.values(modes).flatMap((context, index) =>
    Object.entries(servers).map(([name, title]) => {
      const figures = [name, `${name} ratio`, `${name} us`].map((figure) => show(results[index][figure]));
      return [context, title, ...figures];
    }),
  );
  return table(['Request context', 'Server', 'Requests a second', 'Ratio to the `Map`', 'CPU for each, µs'], rows);
}

function watchFiles() {
  const rows = [50, 5000].map((size) => {
    const { start, idle, change } = measure(`configuration folder ${size}`);
    return [size, start, idle, change].map(show);
  });
  return table(['Configuration files', 'Start, ms', 'Idle, % of a core', 'From a save until it is in force, ms'], rows);
}

function findLeaks() {
  const kinds =
    'service key component waiting failed aspect adapter source instance dependency configuration overlap replace lazy child stopped'.split(
      ' ',
    );
  const rows = kinds.map((kind) => {
    const { bytes, kept } = measure(`leaks ${kind} 100000`);
    return [kind, Math.round(bytes / 1000), kept];
  });
  return table(['Kind', 'Change of the heap, kB', 'Sampled objects not collected'], rows);
}

function startFromSources() {
  const ways = {
    folder: ['`mortise run`', 'tsx'],
    run: ['`mortise run main.ts`', 'tsx'],
    tsx: ['`tsx main.ts`'],
    register: ['`node --import mortise/register main.ts`', 'importTsx'],
    importTsx: ['`node --import tsx main.ts`'],
  };
  const names = Object.keys(ways);
  const times = (job, rounds) => {
    const commands = names.map((way) => `start ${way} ${job}`);
    return Object.fromEntries(medians(commands, rounds).map(({ ms }, index) => [names[index], ms]));
  };
  const rows = [1, 30].flatMap((size) => {
    const [cold, warm] = [times(`cold ${size}`, fewRounds), times(`warm ${size}`)];
    return Object.entries(ways).map(([way, [title, peer]]) => {
      return [size + 2, title, show(cold[way]), show(warm[way]), peer ? show(warm[way] / warm[peer]) : ''];
    });
  });
  return table(['Modules', 'Command', 'Cold, ms', 'Warm, ms', 'Warm, ratio to tsx'], rows);
}

function editWhileRunning() {
  const edits = { body: "a method's body", type: 'an interface and a function' };
  const rows = Object.entries({ http: '`node:http`', fastify: 'Fastify' }).flatMap(([library, server]) => {
    const times = measure(`dev ${library} ${Math.min(11, Number(options.rounds))}`);
    return Object.entries(edits).map(([kind, edit]) => {
      const [ours, theirs] = [times[`mortise ${kind}`], times[`tsx ${kind}`]];
      return [server, edit, ...[ours, theirs, ours / theirs].map(show)];
    });
  });
  return table(['Server', 'An edit to', '`mortise dev`, ms', '`tsx watch`, ms', 'Ratio'], rows);
}

function isolateBundle() {
  const [figures] = medians([`isolation child ${options.rounds}`], fewRounds);
  const titles = {
    1: 'A call, µs',
    64: 'A call with 64 in flight, µs',
    start: 'From the start until it can be called, ms',
    memory: 'Resident memory, MiB',
  };
  const rows = Object.entries(titles).map(([name, title]) => {
    const [ours, bare] = [figures[`isolated ${name}`], figures[`bare ${name}`]];
    return [title, ...[ours, bare, ours / bare].map(show)];
  });
  return table(['Measure', 'An isolated bundle', 'A bare child', 'Ratio'], rows);
}

function forwardCalls() {
  const workloads = {
    sync: 'A method that adds two numbers',
    object: 'One that returns an object',
    async: 'An `async` method, awaited',
    tenants: 'One call site for 1,000 tenants',
    mixed: 'One call site for 20 classes, so nothing is inlined',
  };
  const ways = ['direct', 'hand', 'forward', 'guard', 'interceptor'];
  const rows = Object.entries(workloads).map(([workload, title]) => {
    const commands = ways.map((way) => `aspects ${workload} ${way}`);
    const times = medians(commands, Math.min(7, Number(options.rounds))).map(({ ns }) => ns);
    const [direct, hand, forward, guard, interceptor] = times;
    return [title, ...[direct, hand, forward, forward / hand, guard, interceptor].map(show)];
  });
  const head = ['A call, ns', 'No aspect', 'By hand', '`forward`', 'Ratio', 'A guard with `forward`', 'An interceptor'];
  return table(head, rows);
}

const page = here('../docs/performance.md');
for (const name of options.only.split(',')) {
  const text = {
    versus: compare,
    scaling: scale,
    tenants: lazyTenants,
    requests: serveRequests,
    configuration: watchFiles,
    leaks: findLeaks,
    start: startFromSources,
    dev: editWhileRunning,
    isolation: isolateBundle,
    aspects: forwardCalls,
  }[name]();
  console.log(`${text}\n`);
  const section = new RegExp(`(?<=<!-- ${name} -->\\n)[^]*?(?=<!-- end -->)`);
  if (options.write) writeFileSync(page, readFileSync(page, 'utf8').replace(section, `\n${text}\n\n`));
}
