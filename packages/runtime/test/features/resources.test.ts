import { adapter, Resource, resourceRepository } from 'mortise';
import { expect, test } from 'vitest';
import { A, log, part, propertiesOf, runtime, states, take, traced } from '../support.js';

test('a dependency sees matching resources come, change and go', async () => {
  const repository = resourceRepository(runtime);
  const tell =
    (word) =>
    (_, { url }) =>
      log.push(`${word} ${url}`);
  runtime.add(
    part('a').withService(Resource, {
      filter: { extension: 'md' },
      added: tell('added'),
      changed: tell('changed'),
      removed: tell('removed'),
    }),
  );
  repository.set('memory:/a.txt', 'no');
  expect(runtime.explain('a')).toContain('extension=txt');
  repository.set('memory:/b.md', 'one');
  repository.set('memory:/b.md', 'two');
  expect(await runtime.get(Resource, { name: 'b.md' }).text()).toBe('two');
  await repository.delete('memory:/b.md');
  await repository.delete('memory:/unknown');
  expect(take().filter((line) => !line.startsWith('a '))).toEqual([
    'added memory:/b.md',
    'changed memory:/b.md',
    'removed memory:/b.md',
  ]);
});

test("an adapter has an instance for each, with its properties, until the repository's owner stops", async () => {
  const child = runtime.child('files');
  resourceRepository(child).set('memory://site:8/my%20page.HTML', '', { lang: 'en' });
  runtime.add(traced(adapter('page', Resource), [Resource]).provides(A));
  expect(propertiesOf(A)).toMatchObject({
    protocol: 'memory',
    host: 'site',
    port: 8,
    path: '/my page.HTML',
    name: 'my page.HTML',
    extension: 'html',
    lang: 'en',
  });
  await child.stop();
  expect(states()).toEqual({});
});

test.each([
  ['text', 'é'],
  ['UTF-8 with a mark', Uint8Array.of(0xef, 0xbb, 0xbf, 0xc3, 0xa9)],
  ['UTF-16', Uint8Array.of(0xff, 0xfe, 0xe9, 0)],
  ['a function', async () => 'é'],
])('content may be %s', async (_, content) => {
  resourceRepository(runtime).set('memory:/a', content);
  const resource = runtime.get(Resource);
  (await resource.bytes()).fill(0);
  expect(await resource.text()).toBe('é');
});

test('a refused set loses nothing', async () => {
  const repository = resourceRepository(runtime);
  expect(() => repository.set('a.txt', '')).toThrow(/not a URL/);
  repository.set('memory:/a', 'old');
  expect(() => repository.set('memory:/a', 'new', { bad: {} })).toThrow(/bad/);
  expect(await runtime.get(Resource).text()).toBe('old');
});

test('a callback may set the resource that it was given', () => {
  const repository = resourceRepository(runtime);
  runtime.add(
    part('a').withService(Resource, {
      required: false,
      added: (_, { url }) => repository.set(url, 'new', { seen: true }),
    }),
  );
  repository.set('memory:/a', 'old');
  expect(propertiesOf(Resource).seen).toBe(true);
});
