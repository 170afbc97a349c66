// Starts a NATS server and three nodes on loopback, and plays the part of their operator and their customers.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const store = mkdtempSync(join(tmpdir(), 'mortise-cluster-'));
const children = [];

process.on('exit', () => {
  for (const child of children) child.kill('SIGKILL');
  rmSync(store, { recursive: true, force: true, maxRetries: 5 });
});
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

/** Resolves when the program has printed its address. */
function start(program, words, address) {
  const child = spawn(program, words, { env: { ...process.env, PATH: `${process.env.PATH}${delimiter}/usr/sbin` } });
  children.push(child);
  return new Promise((resolve, reject) => {
    let output = '';
    const read = (text) => {
      output += text;
      const found = address.exec(output);
      if (found) resolve({ child, address: found[1] });
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    child.on('error', reject).on('close', () => reject(new Error(`${program} has ended:\n${output}`)));
  });
}

const natsWords = ['-a', '127.0.0.1', '-p', '-1', '-js', '-sd', store];
const nats = await start('nats-server', natsWords, /client connections on (\S+).*Server is ready/s).catch((error) => {
  console.error(`This sample needs nats-server (on Debian: apt-get install nats-server). ${error.message}`);
  process.exit(1);
});

async function startNode(name, ...words) {
  const run = [here('../../bin/mortise.js'), 'run', here('.'), '--cluster', `nats://${nats.address}?node=${name}`];
  return { name, ...(await start(process.execPath, [...run, ...words], /^(http:\S+)\n/m)) };
}

const quote = (node) => fetch(`${node.address}/acme/chisel`);

async function showQuotes(nodes) {
  for (const node of nodes) {
    let answer = await quote(node);
    for (let tries = 0; answer.status === 404 && tries < 500; tries++) answer = await sleep(20).then(() => quote(node));
    console.log(`  ${node.name} quotes acme ${await answer.text()} for a chisel`);
  }
}

const withPrices = ['--config', here('pricing.json')];
const [north, south, west] = await Promise.all([
  startNode('north'),
  startNode('south'),
  startNode('west', ...withPrices),
]);
console.log('north, south and west are up, and only west has the price list');

await fetch(`${north.address}/acme`, { method: 'PUT', body: '{ "discount": 10 }' });
console.log('the tenant acme is configured on north');
await showQuotes([north, south, west]);

let [calling, failed] = [true, 0];
const customers = [north, south].map(async (node) => {
  while (calling) {
    if ((await (await quote(node)).text()) !== '18') failed++;
    await sleep(5);
  }
});
await sleep(200);
west.child.kill('SIGKILL');
console.log('west is killed while customers keep calling north and south');
const east = await startNode('east', ...withPrices);
console.log('east takes its place');
await showQuotes([north, south, east]);
calling = false;
await Promise.all(customers);
console.log(`requests that failed: ${failed}`);

await Promise.all([north, south, east].map(({ child }) => child.kill('SIGTERM') && once(child, 'exit')));
process.exit(failed > 0 ? 1 : 0);
