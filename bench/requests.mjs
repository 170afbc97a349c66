// Requests a second on Fastify, for each server in requests/: node requests.mjs plain|context ROUNDS
// Each server has its own process, and they take short turns under one client, which checks every answer.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { answer, now } from './measuring.mjs';
import { hasContext, TENANTS } from './requests/shared.mjs';

const CONNECTIONS = 50;
const WARM_UP = 40_000;
const TURN = 4000;

/** A bare socket, since a client that is as slow as the server would hide the differences. */
function ask(socket, takeNumber) {
  return new Promise((resolve, reject) => {
    let [text, expected] = ['', ''];
    const send = () => {
      const number = takeNumber();
      if (number === undefined) return resolve(socket.off('data', hear).off('close', reject));
      const [id, tenant, user] = [String(number), TENANTS[(number * 7) % TENANTS.length], `u${number}`];
      text = '';
      expected = `{"id":"${id}","tenant":"${tenant}","user":"${hasContext ? user : 'nobody'}"}`;
      socket.write(`GET /${tenant}/orders/${id} HTTP/1.1\r\nhost: bench\r\nuser: ${user}\r\n\r\n`, 'latin1');
    };
    const hear = (chunk) => {
      text += chunk;
      if (text.endsWith(expected)) send();
      else if (text.endsWith('}')) reject(new Error(`Expected ${expected}, but got ${text}`));
    };
    socket.on('data', hear).on('close', reject);
    send();
  });
}

async function start(name, mode) {
  const child = fork(new URL(`requests/${name}.mjs`, import.meta.url), [mode], { execArgv: [] });
  const [port] = await once(child, 'message');
  const sockets = Array.from({ length: CONNECTIONS }, () => connect(port, '127.0.0.1').setEncoding('latin1'));
  const cpu = async () => {
    child.send('cpu');
    const [{ user, system }] = await once(child, 'message');
    return user + system;
  };
  return async (count) => {
    let sent = 0;
    const [used, began] = [await cpu(), now()];
    await Promise.all(sockets.map((socket) => ask(socket, () => (sent < count ? sent++ : undefined))));
    return { rate: (1000 * count) / (now() - began), us: ((await cpu()) - used) / count };
  };
}

/** Waking a client that sleeps can cost the server more than the request does, and the slower server would pay it more often. */
const stayAwake = () => setImmediate(stayAwake);

async function compare(mode, rounds) {
  const names = ['mortise', 'map', 'nest'];
  const turns = await Promise.all(names.map((name) => start(name, mode)));
  stayAwake();
  for (const turn of turns) await turn(WARM_UP);
  const samples = Array.from({ length: rounds }, () => ({}));
  for (const [round, sample] of samples.entries()) {
    for (const i of names.keys()) {
      const which = (i + round) % names.length;
      sample[names[which]] = await turns[which](TURN);
    }
  }
  const median = (figureOf) => samples.map(figureOf).sort((a, b) => a - b)[rounds >> 1];
  const figures = names.flatMap((name) => [
    [name, median((sample) => sample[name].rate)],
    [`${name} us`, median((sample) => sample[name].us)],
    [`${name} ratio`, median((sample) => sample[name].rate / sample.map.rate)],
  ]);
  return Object.fromEntries(figures);
}

const [mode, rounds] = process.argv.slice(2);
await answer({ plain: (n) => compare('plain', n), context: (n) => compare('context', n) }, mode, rounds);
