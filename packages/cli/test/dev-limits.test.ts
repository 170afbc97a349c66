// What "mortise dev" does when an edit never ends, and when old modules pile up.
import { expect, test } from 'vitest';
import { develop } from './developing.js';

const LISTENING = /listening \d+\n/;

const page = (answer: string, { above = '', inside = '' } = {}) => `import { Component } from 'mortise';
import type { Route } from './route.js';
${above}
@Component export class Page implements Route { ${inside} answer() { return ${answer}; } }`;

test('an edit that never finishes loading is refused, and the next one is taken', async () => {
  const dev = await develop({ 'page.ts': page("'first'") });
  const said = await dev.save({
    'page.ts': page('never', { above: 'const never = await new Promise<string>(() => {});' }),
  });
  expect(said).toContain('page.ts has not finished loading in 10 seconds.');
  expect(await dev.ask()).toBe('first');
  expect(await dev.save({ 'page.ts': page("'second'") })).toBe('Replaced Page.\n');
  expect(await dev.ask()).toBe('second');
  expect(await dev.stop()).toBe(0);
});

test('a process that an edit has sent into an endless loop is restarted with the cure', async () => {
  const dev = await develop({ 'page.ts': page("'first'") });
  const inside = "constructor() { console.log('spinning'); for (;;); }";
  await dev.save({ 'page.ts': page("'never'", { inside }) }, /spinning/);
  const said = await dev.save({ 'page.ts': page("'cured'") }, LISTENING);
  expect(said).toContain('Restarting: the application has not taken the edit in 30 seconds.');
  expect(await dev.ask()).toBe('cured');
  expect(await dev.stop()).toBe(0);
});

test('the process restarts once more than 2,000 modules are old', async () => {
  const names = Array.from({ length: 700 }, (_, i) => `part${i}`);
  const parts = names.map((name) => [`${name}.ts`, `import { word } from './word.js';\nexport const ${name} = word;`]);
  const above = names.map((name) => `import { ${name} } from './${name}.js';`).join('\n');
  const word = (text: string) => ({ 'word.ts': `export const word = '${text}';` });
  const answer = `[...new Set([${names}])].join()`;
  const dev = await develop({ ...Object.fromEntries(parts), ...word('one'), 'page.ts': page(answer, { above }) });
  for (const text of ['two', 'three']) expect(await dev.save(word(text))).toBe('Replaced Page.\n');
  expect(await dev.save(word('four'), LISTENING)).toMatch(/^Restarting: 2106 modules are old, and Node frees none\./);
  expect(await dev.ask()).toBe('four');
  expect(await dev.stop()).toBe(0);
});
