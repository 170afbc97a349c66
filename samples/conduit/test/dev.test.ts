// The sample under `mortise dev`, edited while articles are being published.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { type Client, type Conduit, copySample, SOON, start, whilePublishing } from './conduit.js';

const project = copySample();
let conduit: Conduit;
let ann: Client;

beforeAll(async () => {
  conduit = await start(project, 'dev');
  ann = await conduit.at('acme').register('ann');
});

afterAll(async () => {
  conduit.process.kill();
  await conduit.ended;
});

async function edit(file: string, from: string, to: string): Promise<void> {
  const before = conduit.timesPrinted('Replaced');
  expect(project.read(file)).toContain(from);
  project.write({ [file]: project.read(file).replace(from, to) });
  await expect.poll(() => conduit.timesPrinted('Replaced'), SOON).toBe(before + 1);
}

test('an edit to an articles class keeps the socket and the database open', async () => {
  await whilePublishing(ann, async () => {
    await edit('src/articles/articles.service.ts', 'article not found', 'no such article');
    await edit('src/articles/articles.repository.ts', 'ORDER BY id DESC', 'ORDER BY id');
  });
  expect((await ann.get('/articles/none')).body.errors.body).toEqual(['no such article']);
  expect((await ann.get('/articles?limit=1')).body.articles[0].title).toMatch(/^Number [0-3]$/);
  expect([conduit.timesPrinted('listening on'), conduit.timesPrinted('opened')]).toEqual([1, 1]);
});

test('an edit to the database class reopens it, and loses no request and no data', async () => {
  await whilePublishing(ann, () => edit('src/database/database.ts', '`opened', '`reopened'));
  expect([conduit.timesPrinted('listening on'), conduit.timesPrinted('reopened')]).toEqual([1, 1]);
});

test('a tenant that sleeps whenever it is idle loses no request and no data', async () => {
  await edit('src/database/database.ts', 'idle: 300_000', 'idle: 1');
  await whilePublishing(ann, () => expect.poll(() => conduit.timesPrinted('reopened'), SOON).toBeGreaterThan(5));
});

test('mortise check finds nothing', async () => {
  expect(await project.mortise('check', '--strict', '--config-dir', 'etc')).toMatchObject({ code: 0 });
});
