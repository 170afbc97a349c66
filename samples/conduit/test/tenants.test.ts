// Tenants come, change, sleep and go in one real server, and nothing that was accepted is lost. The tests run in order.
import { once } from 'node:events';
import { cpSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { request } from 'node:http';
import { jwtVerify } from 'jose';
import initSqlJs from 'sql.js';
import { beforeAll, expect, test } from 'vitest';
import { accountOf, type Client, type Conduit, copySample, SOON, start, whilePublishing } from './conduit.js';

const [OLD_KEY, NEW_KEY] = ['old', 'new'].map((word) => `${word}-key-`.repeat(4));
const project = copySample();
let conduit: Conduit;
let ann: Client;

const configure = (name: string, values: object = {}) =>
  project.write({ [`etc/tenant~${name}.json`]: { tenant: name, key: OLD_KEY, ...values } });
const statusOf = async (client: Client, path = '/tags') => (await client.get(path)).status;
const timesOpened = (tenant: string) => conduit.timesPrinted(`opened ${project.path(`data/${tenant}.sqlite`)}`);

async function add(tenant: string, status = 200): Promise<Client> {
  configure(tenant);
  await expect.poll(() => statusOf(conduit.at(tenant)), SOON).toBe(status);
  return conduit.at(tenant);
}

beforeAll(async () => {
  conduit = await start(project);
});

test('a tenant has no database until its first request', async () => {
  expect(project.list('data').filter((name) => name.endsWith('.sqlite'))).toEqual([]);
  ann = await conduit.at('acme').register('ann');
  expect(project.list('data').filter((name) => name.endsWith('.sqlite'))).toEqual(['acme.sqlite']);
  expect(project.read('data/acme.sqlite')).toContain('ann@example.com');
  expect(project.read('data/acme.sqlite')).not.toContain(accountOf('ann').password);
});

test('a new file is a new tenant, and deleting the file keeps its data', async () => {
  const cy = await (await add('cedar')).register('ann');
  await cy.publish('Kept');
  rmSync(project.path('etc/tenant~cedar.json'));
  await expect.poll(() => statusOf(cy), SOON).toBe(404);
  await add('cedar');
  expect(await cy.titles()).toEqual(['Kept']);
  expect(await ann.titles()).toEqual([]);
});

test('a token is no good at a tenant with the same key and a copy of the same users', async () => {
  const dee = await (await add('dale')).register('dee');
  cpSync(project.path('data/dale.sqlite'), project.path('data/copy.sqlite'));
  expect(await statusOf(await add('copy'), '/profiles/dee')).toBe(200);
  expect(await statusOf(conduit.at('copy', dee.token), '/user')).toBe(401);
});

test('a file that names another tenant does not hand it the open database', async () => {
  await (await add('fir')).register('fay');
  configure('fir', { tenant: 'gum' });
  await expect.poll(() => statusOf(conduit.at('gum')), SOON).toBe(200);
  expect(await statusOf(conduit.at('gum'), '/profiles/fay')).toBe(404);
  expect(await statusOf(await add('fir'), '/profiles/fay')).toBe(200);
});

test('a key is rotated with no failed request, and without reopening the database', async () => {
  const before = await (await add('elm')).register('eve');
  const login = async () => (await before.post('/users/login', { user: accountOf('eve') })).body.user.token;
  let after: Client;
  await whilePublishing(before, async () => {
    configure('elm', { key: NEW_KEY, previousKey: OLD_KEY });
    await expect.poll(async () => jwtVerify(await login(), Buffer.from(NEW_KEY)), SOON).toBeDefined();
    after = conduit.at('elm', await login());
  });
  await whilePublishing(after, async () => {
    configure('elm', { key: NEW_KEY });
    await expect.poll(() => statusOf(before, '/user'), SOON).toBe(401);
  });
  expect(timesOpened('elm')).toBe(1);
});

test('a name that leads out of the data folder and a short key are refused, and the last good values stay', async () => {
  configure('out', { tenant: '../out' });
  configure('cedar', { key: 'too-short' });
  await Promise.all([conduit.printed('tenant~out'), conduit.printed('tenant~cedar')]);
  expect(await statusOf(conduit.at('..%2Fout'))).toBe(404);
  expect(await statusOf(conduit.at('cedar'))).toBe(200);
  expect(conduit.timesPrinted('too-short')).toBe(0);
  for (const name of ['out', 'cedar']) rmSync(project.path(`etc/tenant~${name}.json`));
});

test('a second file with the name of a tenant does not get its database', async () => {
  await whilePublishing(ann, async () => {
    configure('again', { tenant: 'acme' });
    await conduit.printed('tenant~again is not used');
    // The runtime takes this one to be meant, so the sample has to refuse it.
    configure('acme-again', { tenant: 'acme' });
    await conduit.printed('Two configurations have "tenant: acme"');
  });
  expect(timesOpened('acme')).toBe(1);
  for (const name of ['again', 'acme-again']) rmSync(project.path(`etc/tenant~${name}.json`));
});

test('a change that cannot be saved is refused, and is not there afterwards', async () => {
  const before = await ann.titles();
  mkdirSync(project.path('data/acme.sqlite.new'));
  expect((await ann.post('/articles', { article: { title: 'Lost', description: 'D', body: 'B' } })).status).toBe(500);
  expect(await ann.titles()).toEqual(before);
  rmSync(project.path('data/acme.sqlite.new'), { recursive: true });
  await ann.publish('Saved');
  expect(await ann.titles()).toEqual(['Saved', ...before]);
});

test('a damaged or a newer file is left alone, and only its tenant is unavailable', async () => {
  const newer = new (await initSqlJs()).Database().run('PRAGMA user_version = 1000').export();
  project.write({ 'data/damaged.sqlite': 'These are notes, and no database.', 'data/newer.sqlite': newer });
  const [damaged] = await Promise.all([add('damaged', 503), add('newer', 503)]);
  await conduit.printed('newer.sqlite was written by a newer version');
  expect(project.read('data/damaged.sqlite')).toBe('These are notes, and no database.');
  expect(readFileSync(project.path('data/newer.sqlite')).equals(newer)).toBe(true);
  expect((await fetch(`${conduit.url}/ready`)).status).toBe(200);

  for (const name of ['damaged', 'newer']) rmSync(project.path(`data/${name}.sqlite`));
  expect([await statusOf(damaged), await statusOf(conduit.at('newer'))]).toEqual([200, 200]);
});

test('a tenant that has made room for 100 others wakes with its data', async () => {
  const before = await ann.titles();
  const others = Array.from({ length: 100 }, (_, i) => `other-${i}`);
  for (const name of others) configure(name);
  for (const name of others) await expect.poll(() => statusOf(conduit.at(name)), SOON).toBe(200);
  expect(await ann.titles()).toEqual(before);
  await expect.poll(() => timesOpened('acme'), SOON).toBe(2);
});

test('a second process does not get the data folder', async () => {
  const second = project.startMortise('run', '--config-dir', 'etc');
  await second.printed(`Process ${conduit.process.pid} uses`);
  second.process.kill();
  expect((await second.ended).code).toBe(1);
});

test('what was accepted is there after a kill', async () => {
  await ann.publish('Before the kill');
  conduit.process.kill('SIGKILL');
  await conduit.ended;
  conduit = await start(project);
  ann = conduit.at('acme', ann.token);
  expect(await ann.titles('/articles?limit=1')).toEqual(['Before the kill']);
});

test('a stop lets an upload finish, saves it, and unlocks the folder', async () => {
  const upload = request(`${ann.url}/articles`, {
    method: 'POST',
    headers: { authorization: `Token ${ann.token}`, 'content-type': 'application/json', expect: '100-continue' },
  });
  await once(upload, 'continue');
  await ann.get('/user');
  conduit.process.kill('SIGTERM');
  await expect.poll(() => fetch(`${conduit.url}/live`).catch(() => 'closed'), SOON).toBe('closed');
  upload.end(JSON.stringify({ article: { title: 'During the stop', description: 'D', body: 'B' } }));
  const [response] = await once(upload, 'response');
  expect(response.resume().statusCode).toBe(201);
  expect(await conduit.ended).toMatchObject({ code: 0, stderr: '' });
  expect(project.read('data/acme.sqlite')).toContain('During the stop');
  expect(project.list('data').filter((name) => !name.endsWith('.sqlite'))).toEqual([]);
});
