// Exported services as the compiler describes them, through the commands.
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join as joinPath } from 'node:path';
import { promisify } from 'node:util';
import { service } from 'mortise';
import { ClusterNode } from 'mortise/cluster';
import { expect, test } from 'vitest';
import { CHECKOUT, createProject } from '../../../test/support/project.js';
import { EXPORTED, eventually, Greeter, greeter, join, startServer, withNats } from './support.js';

const APPLICATION = `
import { Component, type ComponentContext, ConfigurationDependency, component, Property, Start, service } from 'mortise';

interface Tree { name: string; children?: Tree[] }
interface Order {
  /** @minimum 1 */
  count: number;
  /** @default post */
  by?: 'post' | 'hand';
}
export interface Desk {
  order(order: Order, note?: string): Promise<Order>;
  gap(first: string | undefined, second: number): Promise<string>;
  sum(label: string, ...numbers: number[]): Promise<number>;
  pick(id: number): Promise<string>;
  pick(name: string, exact: boolean): Promise<string>;
  size: (tree: Tree) => Promise<number>;
  ping(): Promise<void>;
  perhaps?(): Promise<void>;
}
@Component({ properties: { 'service.exported': true } })
export class FrontDesk implements Desk {
  @ConfigurationDependency({ pid: 'desk' }) config!: { sign: string };
  @Start start() { console.log('the sign says', this.config.sign); }
  async order(order: Order) { return order; }
  async gap(first: string | undefined, second: number) { return \`\${first} \${second}\`; }
  async sum(_: string, ...numbers: number[]) { return numbers.reduce((a, b) => a + b, 0); }
  async pick(key: number | string) { return typeof key; }
  size = async (tree: Tree) => tree.children?.length ?? 0;
  async ping() {}
  async secret() {}
}

export interface Echo { echo(text: string): Promise<string> }
export interface Other { other(): Promise<null> }
const ECHO = service<Echo>();
const KEYS = [service<Other>('custom'), ECHO] as const;
const echo = { echo: async (text: string) => text, other: async () => null };
const exported = (way: string) => ({ 'service.exported': true, way });

@Component({ provides: KEYS, properties: { way: 'provides' } })
@Property('service.exported', true)
export class Listed { echo = echo.echo; other = echo.other; }

@Component({ properties: { 'service.exported': false } })
export class Later implements Echo {
  echo = echo.echo;
  @Start start(context: ComponentContext) { context.setProperties(exported('later')); }
}

export const built = component('built').useValue(echo).provides(ECHO, exported('builder'));
export const chained = component('chained').useValue(echo).provides(KEYS).withProperties(exported('chain'));
export const registrar = component('registrar').onStart((_, { runtime }) => {
  runtime.register(ECHO, echo, exported('register'));
  runtime.registerFactory(service<Echo>(), { create: () => echo }, exported('factory'));
});
`;

const patient = ({ url }, node) => `${url}?node=${node}&nodeTimeout=60000`;

withNats('the commands', () => {
  test('run --cluster exports what the compiler described, takes shared values over its file, and keeps running', async () => {
    const server = await startServer();
    const user = await join(server, 'user');
    await user.config.update('desk', { sign: 'shared' });
    const project = createProject({ 'app.ts': APPLICATION, 'config.json': { desk: { sign: 'local' } } });
    const running = project.startMortise('run', '--config', 'config.json', '--cluster', patient(server, 'app'));
    await running.printed('the sign says');

    const desk = await user.waitFor(service('app#Desk'));
    expect(Object.keys(desk)).toEqual(['order', 'gap', 'sum', 'pick', 'size', 'ping']);
    expect(await desk.order({ count: 2 }, undefined)).toEqual({ count: 2, by: 'post' });
    expect(await desk.gap(undefined, 2)).toBe('undefined 2');
    expect([await desk.sum('none'), await desk.sum('some', 1, 2)]).toEqual([0, 3]);
    expect([await desk.pick(1), await desk.pick('a', true)]).toEqual(['number', 'string']);
    expect(await desk.size({ name: 'a', children: [{ name: 'b' }] })).toBe(1);
    expect(await desk.ping()).toBeUndefined();
    for (const { method, values, words } of [
      { method: 'order', values: [{ count: 0 }], words: 'argument 1.count: must be >= 1' },
      { method: 'order', values: [{ count: '1' }], words: 'argument 1.count: must be a number' },
      { method: 'order', values: [{ count: 1 }, null], words: 'argument 2: must be a string' },
      { method: 'order', values: [], words: 'the arguments: must not have fewer than 1' },
      { method: 'gap', values: [1, 2], words: 'argument 1: must be a string' },
      { method: 'sum', values: ['a', 1, 'x'], words: 'argument 3: must be a number' },
      { method: 'pick', values: ['a'], words: 'argument 1: must be a number' },
      { method: 'size', values: [{ name: 'a', children: [{}] }], words: 'argument 1.children.0.name: is missing' },
      { method: 'ping', values: [1], words: 'the arguments: must not have more than 0' },
    ])
      await expect(desk[method](...values)).rejects.toThrow(words);

    for (const way of ['provides', 'later', 'builder', 'chain', 'register', 'factory']) {
      const remote = await user.waitFor(service('app#Echo'), { filter: { way } });
      expect([Object.keys(remote), await remote.echo(way)]).toEqual([['echo'], way]);
      await expect(remote.echo(1)).rejects.toThrow('argument 1: must be a string');
    }
    for (const way of ['provides', 'chain'])
      expect(await (await user.waitFor(service('custom'), { filter: { way } })).other()).toBeNull();

    running.process.kill('SIGTERM');
    expect(await running.ended).toEqual({ code: 0, stdout: 'the sign says shared\n', stderr: '' });
    expect(user.config.get('desk')).toEqual({ sign: 'shared' });
    await eventually(() => user.getAll(ClusterNode)).toHaveLength(1);
  });

  test('launch --cluster shares what the shell sets, lists nodes, and lets no local file overrule the cluster', async () => {
    const server = await startServer();
    const user = await join(server, 'user');
    user.register(Greeter, greeter('hello'), { ...EXPORTED, 'service.name': 'polite' });
    await user.config.update('pool', { from: 'cluster' });
    const project = createProject({ 'etc/pool.cfg': 'from=file' });
    const running = project.startMortise('launch', '--no-prompt', '--cluster', patient(server, 'host'));
    const shell = async (command) => (await project.mortise('shell', '--run', command)).stdout;
    await user.waitFor(ClusterNode, { filter: { 'node.name': 'host' } });
    await eventually(() => shell('nodes')).toBe(
      'Node  State      Services\nhost  this node         0\nuser  alive             1\n',
    );
    expect(await shell('nodes user')).toMatch(
      /^ID +Service +Provider +Used here by\n *\d+ +test#Greeter +polite@user\n$/,
    );
    const { id } = (await join(server, 'user')).get(ClusterNode, { 'node.local': true });
    await eventually(() => shell('nodes')).toMatch(new RegExp(`^user:${id.slice(0, 8)} +alive +0$`, 'm'));
    expect(await shell(`nodes user:${id.slice(0, 8)}`)).toContain('exports nothing');
    await shell('config set db url=x');
    await eventually(() => user.config.get('db')).toEqual({ url: 'x' });
    project.write({ 'etc/pool.cfg': 'from=edit' });
    await running.printed('is decided by a cluster');
    expect(await shell('config get pool')).toContain('cluster');
    running.process.kill('SIGTERM');
    expect((await running.ended).code).toBe(0);
  });

  test('with no server, both say so and exit with 1', async () => {
    const server = await startServer();
    await server.stop();
    const project = createProject({
      'app.ts': "import { component } from 'mortise'; export const a = component('a').onStart(() => {});",
    });
    for (const command of ['run', 'launch']) {
      const { code, stderr } = await project.mortise(command, '--cluster', server.url);
      expect([code, stderr]).toEqual([
        1,
        expect.stringMatching(/Cannot connect to NATS at.*Could not join the cluster/s),
      ]);
    }
  });

  test('the sample prints what its README shows', async () => {
    const readme = readFileSync(joinPath(CHECKOUT, 'samples/cluster/README.md'), 'utf8');
    const [, command, stdout] = /```sh\nnode (.+)\n```\n```text output\n([^`]*)```/.exec(readme);
    expect(await promisify(execFile)(process.execPath, [command], { cwd: CHECKOUT })).toEqual({ stdout, stderr: '' });
  });
});
