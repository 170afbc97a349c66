import { rmSync } from 'node:fs';
import react from '@vitejs/plugin-react';
import mortise from 'mortise/vite';
import { build, createLogger, createServer } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { newPage, PATIENCE } from '../support/browser.js';
import { createProject } from '../support/project.js';
import { installed } from './application.js';

const compilerOptions = {
  target: 'es2022',
  lib: ['es2023', 'esnext.disposable', 'dom'],
  module: 'esnext',
  moduleResolution: 'bundler',
  jsx: 'react-jsx',
  types: [],
  strict: true,
  skipLibCheck: true,
};

const SHOP = {
  'words.ts': "export const WORD: string = 'Hello';",
  'greeter.ts': `import { Component, Start } from 'mortise';
import { WORD } from './words';
@Component export class Greeter {
  greet(): string { return WORD + ' one'; }
  @Start start(): void {}
}`,
  // It has Greeter only as a key.
  'counter.ts': `import { Component, type ComponentContext, ServiceDependency, Start } from 'mortise';
import { Greeter } from './greeter';
@Component export class Counter {
  @ServiceDependency greeter?: Greeter;
  count = 0;
  @Start start({ signal }: ComponentContext): void {
    const button = document.querySelector('button')!;
    button.addEventListener('click', () => { button.textContent = ++this.count + ' ' + this.greeter?.greet(); }, { signal });
    button.disabled = false;
  }
}`,
  'main.ts': `import { createRuntime } from 'mortise';
import { Counter } from './counter';
import { Greeter } from './greeter';
const runtime = createRuntime();
runtime.add(Greeter, Counter);`,
};

const eventually = (read) => expect.poll(read, { timeout: PATIENCE });

function projectWith(files, entry = 'main.ts') {
  return createProject({
    'tsconfig.json': { compilerOptions },
    'index.html': `<!doctype html><button disabled>Go</button><main></main><script type="module" src="/${entry}"></script>`,
    ...files,
  });
}

/** The project in a page, under Vite's dev server. */
async function open(context, project, plugins = []) {
  const page = await newPage(context);
  let log = '';
  const write = (text) => {
    log += `${text}\n`;
  };
  const server = await createServer({
    root: project.dir,
    configFile: false,
    customLogger: { ...createLogger('silent'), info: write, warn: write, error: write },
    plugins: [mortise(), ...plugins],
    server: { host: '127.0.0.1', port: 0 },
  });
  onTestFinished(() => server.close());
  await server.listen();
  await page.goto(server.resolvedUrls.local[0]);
  /** Waits for the terminal to say `said` about the change. */
  const change = async (act, said) => {
    // Vite's watcher drops a change that comes right after another.
    await page.waitForTimeout(150);
    log = '';
    act();
    await eventually(() => log).toContain(said);
  };
  return {
    page,
    change,
    edit: (file, from, to, said) => change(() => project.write({ [file]: project.read(file).replace(from, to) }), said),
    async click() {
      await page.getByRole('button').dispatchEvent('click');
      return page.getByRole('button').textContent();
    },
    ready: () => page.locator('button:enabled').waitFor(),
    overlay: () => page.locator('vite-error-overlay .message-body').allTextContents().then(String),
  };
}

test('an edited component is replaced, and another keeps its state', async (context) => {
  const { page, ready, click, edit } = await open(context, projectWith(SHOP));
  await ready();
  expect(await click()).toBe('1 Hello one');
  await edit('greeter.ts', ' one', ' two', '[mortise] replaced Greeter\n');
  expect(await click()).toBe('2 Hello two');
  await edit('words.ts', 'Hello', 'Hi', '[mortise] replaced Greeter\n');
  expect(await click()).toBe('3 Hi two');
  await edit('counter.ts', 'count = 0', 'count = 10', '[mortise] replaced Counter\n');
  expect(await click()).toBe('11 Hi two');

  await page.reload();
  await ready();
  expect(await click()).toBe('11 Hi two');
  await edit('greeter.ts', 'two', 'three', '[mortise] replaced Greeter\n');
  expect(await click()).toBe('12 Hi three');
});

test('a mistake is shown, and leaves the old code running until it is mended', async (context) => {
  const project = projectWith({ ...SHOP, 'words.ts': `${SHOP['words.ts']}\nexport const old: number = 'mistake';` });
  const { ready, click, change, edit, overlay } = await open(context, project);
  await ready();
  const mistakes = [
    ['greet()', 'greet(', 'error TS1'],
    ["WORD + ' one'", '1', 'TS2322'],
    ['greet()', 'renamed()', 'counter.ts:8'],
    ['start(): void {}', "start(): void { throw new Error('no ink'); }", 'no ink'],
    ['@Component', "const ink = JSON.parse('{');\n@Component", 'JSON'],
  ];
  let count = 0;
  for (const [from, to, shown] of mistakes) {
    await change(() => project.write({ 'greeter.ts': SHOP['greeter.ts'].replace(from, to) }), shown);
    await eventually(overlay).toContain(shown);
    expect(await click()).toBe(`${++count} Hello one`);
  }
  await change(() => project.write({ 'greeter.ts': SHOP['greeter.ts'].replace(' one', ' two') }), 'replaced Greeter\n');
  expect([await overlay(), await click()]).toEqual(['', `${++count} Hello two`]);
  // The type error that was there from the start holds nothing back.
  await edit('words.ts', 'Hello', 'Hi', 'replaced Greeter\n');
  expect(await click()).toBe(`${++count} Hi two`);
});

test('builders, arrays, modules and late imports are followed, in any handle', async (context) => {
  const part = (name) => `component('${name}').useValue({ text: '${name}1' }).provides(service<Part>())`;
  const head = "import { component, service } from 'mortise';\nimport type { Part } from './api';\n";
  const project = projectWith({
    'api.ts': 'export interface Part { text: string }',
    'list.ts': `${head}export const list = [${part('a')}];`,
    'spread.ts': `${head}export const spread = [${part('b')}];`,
    'inner.ts': `${head}export const inner = ${part('c')};`,
    'barrel.ts': "export * from './inner';",
    'late.ts': `${head}export default ${part('d')};`,
    'main.ts': `import { component, createRuntime, service } from 'mortise';
import type { Part } from './api';
import * as barrel from './barrel';
import { list } from './list';
import { spread } from './spread';
const runtime = createRuntime();
const both = [list, ...spread];
runtime.add(both);
const reused = [component('z').useValue({ text: 'z1' }).provides(service<Part>())];
runtime.add(reused);
reused.length = 0;
runtime.child('modules').add(barrel);
let late = runtime.add((await import('./late')).default);
let count = 0;
const button = document.querySelector('button')!;
button.onclick = () => {
  button.textContent = ++count + ' ' + runtime.getAll(service<Part>()).map(({ text }) => text).sort();
};
document.body.ondblclick = async () => {
  await late.remove();
  late = runtime.add((await import('./late')).default);
  document.title = 'again';
};
button.disabled = false;`,
  });
  const { page, ready, click, change, edit } = await open(context, project);
  await ready();
  await edit('list.ts', 'a1', 'a2', 'replaced a\n');
  await edit('spread.ts', '];', `, ${part('e')}];`, 'replaced b; added e\n');
  await edit('inner.ts', 'c1', 'c2', 'replaced c\n');
  await edit('late.ts', 'd1', 'd2', 'replaced d\n');
  expect(await click()).toBe('1 a2,b1,c2,d2,e1,z1');

  await page.locator('body').dispatchEvent('dblclick');
  await eventually(() => page.title()).toBe('again');
  const added = { 'new.ts': `${head}export const f = ${part('f')};`, 'barrel.ts': "export * from './new';" };
  await change(() => project.write(added), 'added f; removed c\n');
  rmSync(project.path('inner.ts'));
  await edit('spread.ts', `${part('b')}, `, '', 'replaced e; removed b\n');
  expect(await click()).toBe('2 a2,d2,e1,f1,z1');

  // No module's text changes, but the ids in all of them do.
  await edit('api.ts', 'export', '/** @serviceId part */\nexport', 'page reload: ');
});

test('a save that takes a guard away is warned of, in the terminal and the page', async (context) => {
  const guard = (declaration, options = 'guard: true') => `import { AspectService } from 'mortise';
import type { Vault } from './vault';
export { Safe } from './vault';
@AspectService({ ${options} }) ${declaration} implements Vault {
  constructor(readonly next: Vault) {}
  open(): string { return 'denied'; }
}`;
  const project = projectWith({
    'package.json': { name: 'app', type: 'module' },
    'vault.ts': `import { Component } from 'mortise';
export interface Vault { open(): string }
@Component export class Safe implements Vault { open(): string { return 'gold'; } }`,
    'guard.ts': guard('export class Lock'),
    'main.ts': `import { createRuntime, service } from 'mortise';
import * as parts from './guard';
import type { Vault } from './vault';
const runtime = createRuntime();
runtime.add(parts);
const button = document.querySelector('button')!;
button.onclick = () => { button.textContent = runtime.get(service<Vault>()).open(); };
button.disabled = false;`,
  });
  const { page, ready, click, change } = await open(context, project);
  const warnings = [];
  page.on('console', (message) => message.type() === 'warning' && warnings.push(message.text()));
  const save = (source, said) => change(() => project.write({ 'guard.ts': source }), said);
  const lost = (line) => `[mortise] warning: Bolt no longer guards app#Vault.\n[mortise] ${line}\n`;
  await ready();
  await save(guard('export class Bolt'), '[mortise] added Bolt; removed Lock\n');
  expect([await click(), warnings]).toEqual(['denied', []]);

  const slips = [
    [guard('export class Bar', "guard: true, filter: '(tennant=*)'"), 'added Bar; removed Bolt', 'gold'],
    [guard('class Bolt'), 'removed Bolt', 'gold'],
    [guard('export class Bolt', ''), 'replaced Bolt', 'denied'],
  ];
  for (const [source, line, answer] of slips) {
    await save(source, lost(line));
    expect(await click()).toBe(answer);
    await save(guard('export class Bolt'), ' Bolt');
    expect([await click(), warnings.splice(0)]).toEqual(['denied', ['[mortise] Bolt no longer guards app#Vault.']]);
  }
});

test('the handles of one edit are replaced in an order that works, and all or none', async (context) => {
  const project = projectWith({
    ...SHOP,
    'words.ts': `${SHOP['words.ts']}\nexport const fails = (word: string) => word === 'Boo';`,
    'front.ts': `import { Component, Start } from 'mortise';
import { Greeter } from './greeter';
import { fails, WORD } from './words';
@Component export class Front {
  constructor(private readonly greeter: Greeter) {}
  @Start start(): void {
    if (fails(WORD)) throw new Error('no ink');
    document.title = WORD + ', ' + this.greeter.greet();
  }
}`,
    'main.ts': SHOP['main.ts'].replace(
      'runtime.add(Greeter, Counter);',
      "import { Front } from './front';\nruntime.add(Front);\nruntime.add(Counter);\nruntime.add(Greeter);",
    ),
  });
  const { page, ready, click, edit } = await open(context, project);
  await ready();
  await edit('words.ts', 'Hello', 'Hi', 'replaced Front, Greeter\n');
  expect([await page.title(), await click()]).toEqual(['Hi, Hi one', '1 Hi one']);
  await edit('words.ts', "= 'Hi'", "= 'Boo'", 'no ink');
  expect([await page.title(), await click()]).toEqual(['Hi, Hi one', '2 Hi one']);
});

test('what cannot be swapped loads the page again, and says why', async (context) => {
  const project = projectWith({
    ...SHOP,
    'clock.ts': "import { Component } from 'mortise';\n@Component export class Clock { hour = 1; }",
    'main.ts': `${SHOP['main.ts']}
import { Clock } from './clock';
import { WORD } from './words';
document.title = WORD;
runtime.find(Clock);`,
  });
  const { page, ready, click, edit } = await open(context, project);
  const reloading = async (...change) => {
    await ready();
    await click();
    await Promise.all([page.waitForEvent('load'), edit(...change)]);
    await ready();
    return click();
  };
  const usesValue = 'main.ts uses a value of the edited code, and would repeat what it does on line 4';
  expect(await reloading('words.ts', 'Hello', 'Hi', usesValue)).toBe('1 Hi one');
  expect(await reloading('clock.ts', '1', '2', 'the class Clock is a key, and no running')).toBe('1 Hi one');
  const acts = 'greeter.ts would repeat what it does on line 3';
  expect(await reloading('greeter.ts', '@Component', "addEventListener('x', () => {});\n$&", acts)).toBe('1 Hi one');
});

test('a page that could not load is loaded again when the mistake is mended', async (context) => {
  const project = projectWith({ ...SHOP, 'greeter.ts': SHOP['greeter.ts'].replace('greet()', 'greet(') });
  const { ready, click, overlay } = await open(context, project);
  await eventually(overlay).not.toBe('');
  project.write(SHOP);
  await ready();
  expect(await click()).toBe('1 Hello one');
});

test("React's updates and Mortise's leave each other's state alone", async (context) => {
  const project = projectWith(
    {
      ...SHOP,
      'label.ts': "export const LABEL: string = 'clicks';",
      'App.tsx': `import { useState } from 'react';
import { LABEL } from './label';
import { WORD } from './words';
export function App() {
  const [count, setCount] = useState(0);
  return <p onClick={() => setCount(count + 1)}>{WORD}: {count} {LABEL}.</p>;
}`,
      'main.tsx': `import { createRuntime, service } from 'mortise';
import { createRoot } from 'react-dom/client';
import { App } from './App';
import { Counter } from './counter';
import { Greeter } from './greeter';
const runtime = createRuntime();
runtime.register(service<Document>(), document);
runtime.add(Greeter, Counter);
createRoot(document.querySelector('main')!).render(<App />);`,
    },
    'main.tsx',
  );
  for (const name of ['react', 'react-dom', '@types/react', '@types/react-dom']) project.link(name, installed(name));
  const { page, click, edit } = await open(context, project, [react()]);
  const shown = () => eventually(() => page.locator('p').textContent());
  await page.locator('p').click();
  expect(await click()).toBe('1 Hello one');
  await edit('App.tsx', '.</p>', '!</p>', 'hmr update');
  await edit('label.ts', 'clicks', 'taps', 'hmr update');
  await shown().toBe('Hello: 1 taps!');
  await edit('greeter.ts', ' one', ' two', 'replaced Greeter\n');
  await edit('words.ts', 'Hello', 'Hi', 'replaced Greeter\n');
  await shown().toBe('Hi: 1 taps!');
  expect(await click()).toBe('2 Hi two');
});

test('a build has nothing of this', async () => {
  const project = projectWith(SHOP);
  const settings = { root: project.dir, configFile: false, logLevel: 'error', plugins: [mortise()] };
  const { output } = await build({ ...settings, mode: 'development', build: { minify: false, write: false } });
  expect(output[0].code).toContain('mortise.descriptor');
  expect(output[0].code).not.toMatch(/mortise:update|__mortiseLoaded/);
});
