// Files from Karaf, Felix and Sling. They are not ours to ship, so MORTISE_SHARED names the folder that has them.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseConfigurationFile } from '../dist/config/configuration-file.js';
import { folderWith } from './config-support.js';

const shared = process.env.MORTISE_SHARED;
const { write } = folderWith();
const EXPECTED = '.expected.json';

// The files are all ASCII, which would be the same in Latin-1.
const withAccent = (name, text) => `${name.endsWith('.json') ? '//' : '#'} Zürich\n${text}`;

test.skipIf(!shared).each([
  ['as they are', (name, text) => [name, text]],
  ['with a byte-order mark', (name, text) => [name, `\uFEFF${text}`]],
  ['with CRLF', (name, text) => [name, text.replace(/\r?\n/g, '\r\n')]],
  ['in UTF-16LE', (name, text) => [name, Buffer.from(`\uFEFF${text}`, 'utf16le')]],
  ['in UTF-16BE', (name, text) => [name, Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()]],
  ['in UTF-16 without a mark', (name, text) => [name, Buffer.from(text, 'utf16le')]],
  ['in Latin-1', (name, text) => [name, Buffer.from(withAccent(name, text), 'latin1')]],
  [
    'with an upper-case extension',
    (name, text) => [name.replace(/\.(cfg\.json|\w+)$/, (end) => end.toUpperCase()), text],
  ],
])('real files %s give the values that Java reads (needs MORTISE_SHARED)', async (_, vary) => {
  const folder = join(shared, 'real-configs');
  const names = readdirSync(folder).filter((name) => name.endsWith(EXPECTED));
  expect(names).not.toEqual([]);
  for (const name of names.map((each) => each.slice(0, -EXPECTED.length))) {
    const { values } = await parseConfigurationFile(write(...vary(name, readFileSync(join(folder, name), 'utf8'))));
    expect(values, name).toEqual(JSON.parse(readFileSync(join(folder, name + EXPECTED), 'utf8')));
  }
});
