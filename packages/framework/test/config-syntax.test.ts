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

  test.each([
    '${DB_HOST:-x}',
    '${DB_HOST:+x}',
    '${env.DB_HOST:-x}',
    '${DB_HOST}',
    '${DB_HOST:x}',
    '$DB_HOST',
    '%DB_HOST%',
  ])('suggests env: for %s, while that variable is set', async (value) => {
    const { warnings } = await read('a.cfg', `a=1\nhost=${value}`, { DB_HOST: 'hunter2' });
    expect(warnings[0]).toContain(
      'a.cfg:2: "host" does not get the environment variable DB_HOST. For that, write ${env:DB_HOST}.',
    );
    expect(warnings.join()).not.toContain('hunter2');
  });

  test('does not suggest env: for a key of the file, or a variable that is not set', async () => {
    const { warnings } = await read('a.cfg', 'HOME=/opt\na=${HOME}\nb=${OTHER:-x}\nc=$5', { HOME: '/root' });
    expect(warnings).toEqual([]);
  });

  test('shows no piece of a value that only a schema knows to be secret', async () => {
    const { warnings } = await read('a.cfg', 'phrase=ab${hunter2}cd\ndir=${base}/a');
    expect(warnings).toEqual([
      expect.stringContaining('${…} in "phrase"'),
      expect.stringContaining('${base} in "dir"'),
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

test.each([
  { name: 'a closing ---', text: '---\na: 1\n---\n', values: { a: 1 } },
  { name: 'empty documents around one', text: '# head\n---\n---\na: 1\n...\n---\n# tail', values: { a: 1 } },
  { name: 'only empty documents', text: '---\n---\n', values: {} },
  {
    name: 'keys that look like numbers',
    text: '1.10: a\n1.1: b\n007: c',
    values: { '1.10': 'a', 1.1: 'b', '007': 'c' },
  },
  {
    name: 'an anchor that is set twice',
    text: 'a: &x 1\nb: *x\nc: &x 2\nd: [*x]',
    values: { a: 1, b: 1, c: 2, d: [2] },
  },
  {
    name: 'a list of merges',
    text: 'a: &a { n: 1 }\nb: &b { n: 2, m: 2, k: 2 }\nc: { k: 3, <<: [*a, *b] }',
    values: { a: { n: 1 }, b: { n: 2, m: 2, k: 2 }, c: { n: 1, m: 2, k: 3 } },
  },
])('YAML reads $name', async ({ text, values }) => {
  expect((await read('a.yaml', text)).values).toEqual(values);
});

test('YAML refuses aliases that multiply', async () => {
  const lines = Array.from({ length: 40 }, (_, i) => `k${i + 1}: &k${i + 1} [*k${i}, *k${i}]`);
  await expect(read('a.yaml', `k0: &k0 x\n${lines.join('\n')}`)).rejects.toThrow('repeat too often');
});

test.each(['a.cfg', 'a.properties', 'a.json', 'a.cfg.json', 'a.yaml'])(
  '%s is refused at a conflict marker',
  async (name) => {
    const text = '\r\n<<<<<<< HEAD\r\na: 1\r\n=======\r\na: 2\r\n>>>>>>> main\r\n';
    await expect(read(name, text)).rejects.toThrow(`${name}:2:1: This line marks a conflict of a merge`);
  },
);

test.each([
  { name: 'UTF-8', bytes: Buffer.from('a=é\uFFFD') },
  { name: 'UTF-16LE', bytes: Buffer.from('a=é\uFFFD', 'utf16le') },
  { name: 'UTF-16BE', bytes: Buffer.from('a=é\uFFFD', 'utf16le').swap16() },
])('a replacement character that is written in $name is no damage', async ({ bytes }) => {
  expect((await read('a.cfg', bytes)).values).toEqual({ a: 'é\uFFFD' });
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

test('a properties file warns of a line without "=", and does not show it', async () => {
  const { warnings } = await read('a.cfg', 'password=\nsesame\nhost\\\n  name=a\nport 80\nlist=a,\\\n  b\n');
  expect(warnings).toEqual([expect.stringMatching(/a\.cfg:2: This line has no "="/)]);
  expect(warnings[0]).not.toContain('sesame');
});

test('a properties file warns of a key that a backslash has joined to the value before it', async () => {
  const { values, warnings } = await read('a.cfg', 'dir=data\\\ntenant=birch\nquery=a=1&\\\n  b=2');
  expect(values).toEqual({ dir: 'datatenant=birch', query: 'a=1&b=2' });
  expect(warnings).toEqual([expect.stringContaining('a.cfg:2: This line sets no key')]);
});

test('a .json file has no typed keys', async () => {
  expect((await read('a.json', '{ "$schema": "x", "jcr:title": "t" }')).values).toEqual({ 'jcr:title': 't' });
});

test("Latin-1 is read with Windows' additions", async () => {
  expect((await read('a.cfg', Buffer.from('a=Z\xfcrich \x80', 'latin1'))).values).toEqual({ a: 'Zürich €' });
});

test.each([
  { fault: 'nothing but space', name: 'a.cfg', content: ' \n', message: ':1: The file is empty' },
  { fault: 'a bad escape', name: 'a.cfg', content: '# \\u\na=1\nb=hunter2\\users', message: ':3: \\u is not followed' },
  { fault: 'a cycle', name: 'a.cfg', content: 'a=1\nb=${b}hunter2', message: ':2: The value of "b" has a cycle' },
  { fault: 'zero bytes', name: 'a.cfg', content: 'a=hunter2\n\0\0\0', message: ':2:1: This is a zero byte' },
  {
    fault: 'half a character',
    name: 'a.cfg',
    content: Buffer.from('a=hunter2 é\nb=é').subarray(0, -1),
    message: ':2:3: This character is neither',
  },
  {
    fault: '9 MiB',
    name: 'a.cfg',
    content: 'a'.repeat(9 * 1024 * 1024),
    message: ' is larger than the limit of 8 MiB',
  },
  { fault: 'typed values', name: 'a.config', content: 'a=I"1"', message: ": Felix's typed .config syntax is not read" },
  { fault: 'open text', name: 'a.json', content: '{\n"a": "hunter2', message: ':2:6: This text is not closed' },
  {
    fault: '70 levels',
    name: 'a.json',
    content: `{"a":${'['.repeat(70)}${']'.repeat(70)}}`,
    message: ':1:70: The values are nested more than 64',
  },
  {
    fault: 'text for a Byte',
    name: 'a.cfg.json',
    content: '{\n"a:Byte": "hunter2"}',
    message: ':2:1: "a" has a value that does not fit',
  },
  {
    fault: 'too large a Byte',
    name: 'a.cfg.json',
    content: '{"a:Byte": 128}',
    message: ':1:2: "a" has a value that does not fit',
  },
  {
    fault: 'a word for a Boolean',
    name: 'a.cfg.json',
    content: '{"a:Boolean": "yes"}',
    message: ':1:2: "a" has a value that does not fit',
  },
  { fault: 'open text', name: 'a.yaml', content: 'a: 1\nb: "hunter2', message: ':2:12: A closing quote' },
  {
    fault: 'an unknown alias',
    name: 'a.yaml',
    content: 'a: 1\nb: *hunter2',
    message: ':2:4: This alias has no anchor',
  },
  { fault: 'an unknown tag', name: 'a.yaml', content: 'a: 1\nb: !hunter2', message: ':2:4: This tag is not known' },
  { fault: 'a key twice', name: 'a.yaml', content: 'a: 1\na: hunter2', message: ':2:1: This key appears twice' },
  {
    fault: 'a key as a number and as text',
    name: 'a.yaml',
    content: '1: a\n"1": hunter2',
    message: ':2:1: This key appears twice',
  },
  { fault: 'two documents', name: 'a.yaml', content: 'a: 1\n---\nb: hunter2', message: ':2:1: A second document' },
  {
    fault: 'too long a number',
    name: 'a.yaml',
    content: 'a: 12345678901234567890',
    message: ':1:4: This number cannot be held exactly',
  },
  {
    fault: 'an alias in itself',
    name: 'a.yaml',
    content: 'a: &a [*a]',
    message: ':1:1: Its aliases contain themselves',
  },
  {
    fault: 'a list at the top',
    name: 'a.yaml',
    content: '- hunter2',
    message: ':1:1: The file does not hold keys and values',
  },
  { fault: '20,000 levels', name: 'a.yaml', content: `a: ${'['.repeat(20_000)}`, message: ':1:' },
])('$name with $fault is refused with its place and no value', async ({ name, content, message }) => {
  const error = await read(name, content).catch((thrown) => thrown);
  expect(error.message).toContain(name + message);
  expect(error.message).toContain('\nFix: ');
  expect(error.message).not.toContain('hunter2');
});
