import { expect, test } from 'vitest';
import { createProject } from '../../../test/support/project.js';

const project = createProject({
  'echo.ts': `import { Component, ConfigurationDependency } from 'mortise';
@Component export class Echo {
  @ConfigurationDependency show(values: { city: string }) { console.log(values.city); }
}`,
});

function runWith(name, content) {
  project.write({ [name]: content });
  return project.mortise('run', '--config', name);
}

const EDITED = '\uFEFF// Ours\r\n{\r\n  "$schema": "x",\r\n  "Echo": { /* here */ "city": "Zürich", },\r\n}\r\n';

test.concurrent.each([
  ['utf-8', Buffer.from(EDITED)],
  ['utf-16le', Buffer.from(EDITED, 'utf16le')],
  ['utf-16be', Buffer.from(EDITED, 'utf16le').swap16()],
])('%s is read, with a byte-order mark, CRLF, comments and trailing commas', async (name, bytes) => {
  expect(await runWith(`${name}.json`, bytes)).toEqual({ code: 0, stdout: 'Zürich\n', stderr: '' });
});

test.concurrent.each([
  ['comma', '{\n  "a": { "b": "hunter2" "c": 1 }\n}', ':2:25: A comma is missing'],
  ['quotes', '{ "a": { "b": \'hunter2\' } }', ':1:15: This is not JSON'],
  ['cut-short', '{ "a": { "b": "hunter2"', ':1:24: A closing } is missing'],
  ['twice', '{ "a": { "b": "hunter2", "b": 1 } }', ':1:26: The key "b" appears twice'],
  ['inexact', '{ "a": { "b": 12345678901234567890 } }', ':1:15: This number is too large'],
  ['flat', '{ "password": "hunter2" }', ':1:15: The values of "password" are not an object'],
  ['list', '["hunter2"]', ':1:1: The file does not hold an object'],
  ['conflict', '{\n<<<<<<< HEAD\n"a": { "b": "hunter2" }', ':2:1: This line marks a conflict of a merge'],
  ['empty', '', ':1:1: The file is empty'],
  ['latin-1', Buffer.from('{ "a": { "b": "Zürich" } }', 'latin1'), ':1:17: This character is neither UTF-8 nor UTF-16'],
  ['deep', '['.repeat(100_000), ':1:1: The values are nested too deeply'],
  ['huge', ' '.repeat(9 * 1024 * 1024), ' is larger than the limit of 8 MiB'],
])('%s is refused, with its place and no value', async (name, content, message) => {
  const { code, stderr } = await runWith(`${name}.json`, content);
  expect(code).toBe(1);
  expect(stderr).toContain(`error: ${name}.json${message}`);
  expect(stderr).toContain('\nFix: ');
  expect(stderr).not.toMatch(/hunter2|^\s+at /m);
});

test('a missing file is named', async () => {
  expect((await project.mortise('run', '--config', 'gone.json')).stderr).toContain('gone.json does not exist.');
});
