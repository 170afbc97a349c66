// biome-ignore-all lint/suspicious/noTemplateCurlyInString: this is the syntax under test
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parseConfigurationFile, readConfigurationFile } from '../dist/config/configuration-file.js';
import { parseProperties } from '../dist/config/properties.js';
import { substitute } from '../dist/config/substitution.js';
import { readTextFile } from '../dist/config/text-file.js';
import { folderWith } from './config-support.js';

const vectors = (name) => JSON.parse(readFileSync(new URL(`data/${name}.json`, import.meta.url), 'utf8'));
const { write } = folderWith();
const read = (name, content, env = {}) => readConfigurationFile(write(name, content), { env });
const readPropertiesFile = async (path) => parseProperties(path, await readTextFile(path, { latin1: true })).values;
const sorted = (values) => Object.entries(values).sort(([a], [b]) => (a < b ? -1 : 1));

describe("Java's answers", () => {
  test.each(vectors('properties'))('properties %#: $text', async ({ text, entries, invalid }) => {
    const reading = readPropertiesFile(write('a.properties', text));
    if (invalid) await expect(reading).rejects.toThrow('a.properties:1: \\u is not followed');
    else expect(sorted(await reading)).toEqual(sorted(entries));
  });

  test.each(vectors('substitution'))('substitution %#: $properties', (vector) => {
    const { key, properties, system, result, fileInstallResult = result } = vector;
    const fill = () => substitute(properties, { variables: system, halveBackslashes: true })[key];
    if (fileInstallResult === undefined) expect(fill).toThrow('has a cycle of references');
    else expect(fill()).toBe(fileInstallResult);
  });

  test.each(vectors('cfg-json'))('cfg.json %#: $text', async ({ text, entries, invalid }) => {
    const reading = parseConfigurationFile(write('a.cfg.json', text));
    if (invalid) await expect(reading).rejects.toThrow(/a\.cfg\.json:1\b/);
    else expect((await reading).values).toEqual(entries);
  });
});

describe('substitution', () => {
  test('reaches nested values, and a typed key converts what it gives', async () => {
    const text = '{ "port:Integer": "${env:PORT:-80}", "db": { "host": "h", "urls": ["${db.host}:${port}"] } }';
    expect((await read('a.cfg.json', text)).values).toEqual({ port: 80, db: { host: 'h', urls: ['h:80'] } });
    expect((await read('a.cfg.json', text, { PORT: '9' })).values.port).toBe(9);
    await expect(read('a.cfg.json', text, { PORT: 'x' })).rejects.toThrow('"port" has a value that does not fit');
  });

  test('takes an environment variable as it is', async () => {
    const env = { PASSWORD: 'a${b}\\\\c}' };
    expect((await read('a.cfg', 'b=B\np=${env:PASSWORD}', env)).values.p).toBe(env.PASSWORD);
  });

  test('leaves the backslashes of JSON and YAML, but for an escaped reference', async () => {
    const { values } = await read('a.yaml', "share: '\\\\host\\x'\npattern: '\\{a\\}'\nliteral: $\\{a.b\\}");
    expect(values).toEqual({ share: '\\\\host\\x', pattern: '\\{a\\}', literal: '${a.b}' });
  });

  test('warns of what is missing, but not in a default that is not used, and shows no piece of a password', async () => {
    const { values, warnings } = await read('a.cfg', 'a=${env:A:-${env:B}}\nb=x${env:C}y\npassword=a${hunter2}', {
      A: '1',
    });
    expect(values).toEqual({ a: '1', b: 'xy', password: 'a' });
    expect(warnings).toEqual([
      expect.stringContaining('a.cfg:2: ${env:C} in "b" is not set'),
      expect.stringContaining('a.cfg:3: ${…} in "password" is not set'),
    ]);
  });

  test('refuses a file whose required reference is unset or empty', async () => {
    const text = 'a=1\nkey=${env:KEY:?}';
    expect((await read('a.cfg', text, { KEY: 'k' })).values.key).toBe('k');
    for (const env of [{}, { KEY: '' }])
      await expect(read('a.cfg', text, env)).rejects.toThrow('a.cfg:2: The value of "key" needs ${env:KEY}, which');
  });

  test('refuses references that multiply', async () => {
    const lines = Array.from({ length: 40 }, (_, i) => `k${i}=\${k${i + 1}}\${k${i + 1}}`);
    await expect(read('a.cfg', `${lines.join('\n')}\nk40=x`)).rejects.toThrow(
      'a.cfg:1: The value of "k0" grows too large',
    );
  });
});

test('YAML keeps nesting, merges anchors, and leaves "no" and a leading zero as text', async () => {
  const { values } = await read('a.yml', 'base: &b { n: 1 }\nmore:\n  <<: *b\n  list: [no, 01234, true]\n');
  expect(values).toEqual({ base: { n: 1 }, more: { n: 1, list: ['no', '01234', true] } });
});

test('a properties file warns of what Java keeps in a value, unless it is escaped', async () => {
  const text = 'a=x \nb=\u00a0x\nc=x # why\nd="x"\nd=I"5"\ne=x\\ \nf=x \\# y\ng=\\"x"\nh=#fff';
  const { values, warnings } = await read('a.cfg', text);
  expect(values).toMatchObject({ a: 'x ', c: 'x # why', d: 'I"5"', e: 'x ', f: 'x # y', g: '"x"' });
  expect(warnings.map((warning) => /a\.cfg:(\d): This (\w+ \w+)/.exec(warning).slice(1).join(' '))).toEqual([
    '1 value ends',
    '2 value starts',
    '3 value has',
    '4 value is',
    '5 value is',
    '5 key is',
  ]);
});

test('a properties file warns of Windows paths, and of lines of other syntaxes', async () => {
  const text = '[db]\n; why\n// why\nexport A=1\ndir=C:\\temp\nfine=C:/temp\nexport=1\nlist=[a]';
  const { values, warnings } = await read('a.cfg', text);
  expect(values).toMatchObject({ '[db]': '', dir: 'C:\temp', fine: 'C:/temp', list: '[a]' });
  expect(warnings).toEqual(
    [
      /:1: .* no section/,
      /:2: .* no comment/,
      /:3: .* no comment/,
      /:4: .* "export"/,
      /:5: .* Windows/,
      /:7: .* line 4/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});

test('a .json file has no typed keys', async () => {
  expect((await read('a.json', '{ "$schema": "x", "jcr:title": "t" }')).values).toEqual({ 'jcr:title': 't' });
});

test("Latin-1 is read with Windows' additions", async () => {
  expect((await read('a.cfg', Buffer.from('a=Z\xfcrich \x80', 'latin1'))).values).toEqual({ a: 'Zürich €' });
});

test.each([
  ['a.cfg', ' \n', ':1: The file is empty'],
  ['a.cfg', '# \\u\na=1\nb=hunter2\\users', ':3: \\u is not followed'],
  ['a.cfg', 'a=1\nb=${b}hunter2', ':2: The value of "b" has a cycle'],
  ['a.cfg', 'a=hunter2\n\0\0\0', ':2:1: This is a zero byte'],
  ['a.cfg', Buffer.from('a=hunter2 é\nb=é').subarray(0, -1), ':2:3: This character is neither'],
  ['a.cfg', 'a'.repeat(9 * 1024 * 1024), ' is larger than the limit of 8 MiB'],
  ['a.config', 'a=I"1"', ": Felix's typed .config syntax is not read"],
  ['a.json', '{\n"a": "hunter2', ':2:6: This text is not closed'],
  ['a.json', `{"a":${'['.repeat(70)}${']'.repeat(70)}}`, ':1:70: The values are nested more than 64'],
  ['a.cfg.json', '{\n"a:Byte": "hunter2"}', ':2:1: "a" has a value that does not fit'],
  ['a.cfg.json', '{"a:Byte": 128}', ':1:2: "a" has a value that does not fit'],
  ['a.cfg.json', '{"a:Boolean": "yes"}', ':1:2: "a" has a value that does not fit'],
  ['a.yaml', 'a: 1\nb: "hunter2', ':2:12: A closing quote'],
  ['a.yaml', 'a: 1\nb: *hunter2', ':2:4: This alias has no anchor'],
  ['a.yaml', 'a: 1\nb: !hunter2', ':2:4: This tag is not known'],
  ['a.yaml', 'a: 1\na: hunter2', ':2:1: This key appears twice'],
  ['a.yaml', 'a: 1\n---\nb: hunter2', ':2:1: A second document'],
  ['a.yaml', 'a: 12345678901234567890', ':1:4: This number cannot be held exactly'],
  ['a.yaml', 'a: &a [*a]', ':1:1: Its aliases contain themselves'],
  ['a.yaml', '- hunter2', ':1:1: The file does not hold keys and values'],
  ['a.yaml', `a: ${'['.repeat(20_000)}`, ':1:'],
])('%s is refused with its place and no value (%#)', async (name, content, message) => {
  const error = await read(name, content).catch((thrown) => thrown);
  expect(error.message).toContain(name + message);
  expect(error.message).toContain('\nFix: ');
  expect(error.message).not.toContain('hunter2');
});
