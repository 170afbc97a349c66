import { readdirSync, symlinkSync, truncateSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { create, Header, type HeaderData } from 'tar';
import { expect, test } from 'vitest';
import { notes, run, Stage } from './support.js';

function entry(path: string, text = '', extra: HeaderData = {}): Buffer {
  const block = Buffer.alloc(512 + Math.ceil(text.length / 512) * 512);
  new Header({ path, type: 'File', size: text.length, mode: 0o644, ...extra }).encode(block);
  block.write(text, 512);
  return block;
}

const described = (json: object = {}) =>
  entry('package/package.json', JSON.stringify({ name: 'a', version: '1.0.0', mortise: {}, ...json }));
const tgz = (...entries: Buffer[]) => gzipSync(Buffer.concat([...entries, Buffer.alloc(1024)]));
const withFile = (path: string, extra?: HeaderData) => tgz(described(), entry(path, '', extra));
const flipped = (data: Buffer, at: number) => data.fill(~(data[at] as number), at, at + 1);

const REFUSED: Record<string, [() => Uint8Array, string]> = {
  empty: [() => new Uint8Array(), 'it is empty'],
  'not an archive': [() => Buffer.from('PK zip'), 'not a .tgz'],
  'cut short': [() => tgz(described()).subarray(0, 60), 'corrupt'],
  'a flipped byte': [() => flipped(tgz(described()), 40), 'corrupt'],
  'a bad header': [() => tgz(described(), flipped(entry('package/x'), 3)), 'corrupt'],
  'cut between files': [() => gzipSync(described()), 'corrupt'],
  'cut within a file': [() => tgz(described(), entry('package/x', '', { size: 9000 })), 'corrupt'],
  'compressed twice': [() => gzipSync(tgz(described())), 'compressed twice'],
  'a parent path': [() => withFile('package/../../../escaped'), 'lead out'],
  'an absolute path': [() => withFile('/package/escaped'), 'lead out'],
  'a Windows path': [() => withFile('package/..\\escaped'), 'lead out'],
  'a symbolic link': [() => withFile('package/x', { type: 'SymbolicLink', linkpath: '..' }), 'not a plain file'],
  'a hard link': [() => withFile('package/x', { type: 'Link', linkpath: '../x' }), 'not a plain file'],
  'a second top folder': [() => withFile('other/x'), 'one folder'],
  'names that clash': [() => withFile('package/Package.JSON'), 'clashes'],
  'a file inside a file': [() => withFile('package/package.json/x'), 'clashes'],
  'deep nesting': [() => withFile(`package/${'a/'.repeat(32)}x`), 'too long'],
  'a huge file': [() => withFile('package/x', { size: 2 ** 30 }), 'larger than 128 MiB'],
  'a bomb': [() => Buffer.concat(Array(170).fill(gzipSync(Buffer.alloc(2 ** 20)))), 'larger than 128 MiB'],
  'too many files': [() => tgz(...Array.from({ length: 10_001 }, (_, n) => entry(`package/${n}`))), 'more than 10000'],
  'a project that is not built': [() => withFile('package/src/main.ts'), 'has not been built'],
  'no package.json': [() => tgz(entry('package/x')), 'no package.json'],
  'no mortise section': [() => tgz(described({ mortise: undefined })), 'no "mortise" section'],
  'a newer format': [() => tgz(described({ mortise: { format: 2 } })), 'Upgrade Mortise'],
  'a path as its name': [() => tgz(described({ name: '../../escaped' })), 'its name is'],
  'a bad version': [() => tgz(described({ version: '../1' })), 'its version is'],
  'a bad range': [() => tgz(described({ peerDependencies: { b: 'soon' } })), 'version range'],
  'an activator outside': [() => tgz(described({ mortise: { activator: '../x.js' } })), 'none of its files'],
  'a reserved header': [() => tgz(described({ mortise: { headers: { 'Bundle.State': 'active' } } })), 'reserved'],
  'a nested header': [() => tgz(described({ mortise: { headers: { a: {} } } })), 'nested'],
};

test.for(Object.entries(REFUSED))('refuses %s, and writes nothing', async ([, [content, why]]) => {
  const stage = new Stage();
  const framework = await stage.launch();
  await expect(framework.install('upload:a.tgz', { content: content() })).rejects.toMatchObject({
    code: 'invalid-bundle',
    message: expect.stringContaining(why),
  });
  expect([readdirSync(stage.dir), readdirSync(stage.path('storage/bundles'))]).toEqual([['storage'], []]);
});

test('takes an archive with folders and long names, and a location is only a name', async () => {
  const stage = new Stage();
  const framework = await stage.launch();
  const long = `${'é'.repeat(120)}/${'x'.repeat(150)}.txt`;
  stage.bundle('a', { files: { [long]: 'long', empty: '' } });
  await create({ gzip: true, cwd: stage.dir, file: stage.path('a.tgz') }, ['./a']);
  const bundle = await run(framework, 'a.tgz');
  expect([notes(framework), bundle.files]).toEqual([['a 1.0.0'], ['activator.js', 'empty', 'package.json', long]]);
  await framework.install('upload:../../../b', { content: tgz(described({ name: 'b' })) });
  expect(readdirSync(stage.path('storage/bundles'))).toEqual(['1', '2']);
});

test('refuses sources that are missing, huge, linked, not files, or already installed', async () => {
  const stage = new Stage();
  const framework = await stage.launch();
  await expect(framework.install('gone.tgz')).rejects.toThrow('it does not exist');
  await expect(framework.install('mvn:group/a')).rejects.toThrow('only files and folders');
  truncateSync(stage.write('huge.tgz', ''), 2 ** 27);
  await expect(framework.install('huge.tgz')).rejects.toThrow('larger than 64 MiB');
  await framework.install(stage.bundle('a'));
  await expect(framework.install(stage.bundle('copy/a'))).rejects.toThrow('already installed, as bundle 1');
  symlinkSync(stage.dir, `${stage.bundle('b')}/link`);
  await expect(framework.install('b')).rejects.toThrow('link is a link');
});
