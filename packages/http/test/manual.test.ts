// The first example of docs/tenants.md, as a folder under the commands.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CHECKOUT, createProject } from '../../../test/support/project.js';
import { Served } from '../../cli/test/developing.js';

const example = /```ts\n([\s\S]*?)```/.exec(readFileSync(join(CHECKOUT, 'docs/tenants.md'), 'utf8'))[1];
const imports = example.match(/^import .*\n/gm).join('');
const [shared, orders, server] = example.split(/(?=\/\/ One for each Database|@Component\nexport class Server)/);
const BOTH = `app.get('/:tenant/both', handler([Orders, Database], ([, database]) => database.config.url));\n`;
const files = {
  'shared.ts': shared,
  'orders.ts': `${imports}import type { Database, Viewer } from './shared.js';\n${orders}`,
  'server.ts': `${imports}import { Orders } from './orders.js';\nimport { Database, Viewer } from './shared.js';
    ${server.replace("console.log('listening", `${BOTH}$&`)}`,
  'etc/server.json': { port: 0 },
  'etc/database~acme.json': { tenant: 'acme', url: 'db://one' },
};

function projectOf(more = {}) {
  const project = createProject({ ...files, ...more });
  project.link('fastify');
  return project;
}

test('the server stays up across a new tenant, a rotation and an edit', async () => {
  const project = projectOf();
  const dev = new Served(project, project.startMortise('dev', '--config-dir', 'etc', '--same', 'tenant'));
  const [url] = /http:\S+/.exec(await dev.until(/listening on \S+\n/));
  const get = async (path) => (await fetch(url + path, { headers: { user: 'ann' } })).text();
  expect(await get('/acme/orders')).toBe('{"tenant":"acme","user":"ann"}');
  expect(await get('/birch/orders')).toBe('{"statusCode":404,"error":"Not Found"}');
  expect(await get('/ready')).toBe('{"ready":true}');

  project.write({ 'etc/database~birch.json': { tenant: 'birch', url: 'db://birch' } });
  await dev.save({ 'etc/database~acme.json': { tenant: 'acme', url: 'db://two' } }, /close acme/);
  expect(await get('/acme/both')).toBe('db://two');
  await expect.poll(() => get('/birch/both'), { timeout: 20_000 }).toBe('db://birch');

  await dev.save({ 'orders.ts': files['orders.ts'].replace('user:', 'customer:') });
  expect(await get('/acme/orders')).toBe('{"tenant":"acme","customer":"ann"}');
  expect(dev.output.match(/listening|open \w+/g)).toEqual(['listening', 'open acme', 'open acme', 'open birch']);
  expect(await dev.stop()).toBe(0);
});

test('check says that RequestContext itself is no service', async () => {
  const mistake = `${imports}@Component export class Audit { constructor(readonly user: RequestContext<string>) {} }`;
  const { stdout } = await projectOf({ 'audit.ts': mistake }).mortise('check', '--json', '--same', 'tenant');
  expect(JSON.parse(stdout).diagnostics.map(({ message }) => message)).toEqual([
    'Audit.user requires RequestContext, but nothing provides it.',
  ]);
});
