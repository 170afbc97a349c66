// Keeps the manual true: each ```ts block is compiled, and run if a ```text output block follows it.
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build, type Diagnostic, formatDiagnostics } from 'mortise/compiler';
import { beforeAll, describe, expect, test } from 'vitest';
import { CHECKOUT, createProject, type Project } from '../test/support/project.js';

const FENCE = /^```(.*)\n([\s\S]*?)^```$/gm;
const read = (page: string) => readFileSync(join(CHECKOUT, page), 'utf8');
const list = (folder: string) => readdirSync(join(CHECKOUT, folder)).map((name) => `${folder}/${name}`);
const pages = ['README.md', ...list('docs').filter((page) => page.endsWith('.md'))];
const sampleReadmes = list('samples')
  .map((sample) => `${sample}/README.md`)
  .filter((page) => existsSync(join(CHECKOUT, page)));

function examplesIn(page: string) {
  const text = read(page);
  const blocks = [...text.matchAll(FENCE)];
  return blocks.flatMap(({ 0: whole, 1: info, 2: source, index }, i) => {
    if (!/^ts\b/.test(info)) return [];
    const next = blocks[i + 1];
    const hasOutput = next?.[1] === 'text output' && text.slice(index + whole.length, next.index).trim() === '';
    const place = `${page}:${text.slice(0, index).split('\n').length}`;
    const folder = place.replace(/\W/g, '-').toLowerCase();
    return [{ place, folder, source, output: hasOutput ? next[2] : undefined, fails: /fails=(\w+)/.exec(info)?.[1] }];
  });
}

describe.for([
  { manual: 'the manual', examples: pages.flatMap(examplesIn) },
  { manual: 'the manual of 0.1.0', examples: examplesIn('test/data/examples-0.1.0.md') },
])('examples of $manual', ({ examples }) => {
  let project: Project;
  let diagnostics: readonly Diagnostic[];
  const diagnosticsOf = (folder: string) =>
    diagnostics.filter(({ location }) => location?.file.startsWith(project.path(`${folder}/`)));

  beforeAll(() => {
    project = createProject();
    const { dependencies, devDependencies } = JSON.parse(read('package.json'));
    for (const name of Object.keys({ ...dependencies, ...devDependencies })) project.link(name);
    // Each is a package of its own, so that two may declare an interface of one name.
    for (const { folder, source } of examples)
      project.write({ [`${folder}/package.json`]: { name: folder, type: 'module' }, [`${folder}/main.ts`]: source });
    ({ diagnostics } = build(project.dir));
    // A build with mistakes writes nothing, so the sound examples are built again without the others.
    for (const { folder } of examples)
      if (diagnosticsOf(folder).length > 0) rmSync(project.path(folder), { recursive: true });
    expect(formatDiagnostics(build(project.dir).diagnostics)).toBe('');
  });

  test.for(examples.filter(({ fails }) => fails))('$place fails with $fails', ({ folder, fails }) => {
    expect([...new Set(diagnosticsOf(folder).map(({ code }) => code))]).toEqual([fails]);
  });

  test.for(examples.filter(({ fails }) => !fails))('$place compiles', ({ folder }) => {
    expect(formatDiagnostics(diagnosticsOf(folder))).toBe('');
  });

  test.concurrent.for(examples.filter(({ output }) => output !== undefined))(
    '$place prints what is shown',
    async ({ folder, output }, { expect }) => {
      expect(await project.node(`dist/${folder}/main.js`)).toEqual({ code: 0, stdout: output, stderr: '' });
    },
  );
});

test('no code is in a block that no test compiles', () => {
  const isTested = (page: string, info: string) =>
    /^(ts( fails=\w+)?|text( output)?|sh|console|jsonc?|yaml|properties)$/.test(info) ||
    (page === 'docs/production.md' && info === 'dockerfile') ||
    (page === 'docs/toolchains.md' && ['js', 'tsx'].includes(info)) ||
    // guides.test.ts follows these, and refuses any other kind of block.
    page.startsWith('docs/guide-') ||
    // The files of a project, which test/hosts builds and runs.
    (['docs/testing.md', 'docs/containers.md'].includes(page) && info === 'typescript');
  const blocks = pages.flatMap((page) => [...read(page).matchAll(FENCE)].map(([, info]) => [page, info]));
  expect(blocks.filter(([page, info]) => !isTested(page, info))).toEqual([]);
});

/** As GitHub makes them. */
function anchorsIn(page: string) {
  const headings =
    read(page)
      .replace(FENCE, '')
      .match(/(?<=^#+ ).*/gm) ?? [];
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

test.for([...pages, ...sampleReadmes, 'CONTRIBUTING.md'])('the relative links of %s resolve', (page) => {
  const prose = read(page)
    .replace(FENCE, '')
    .replace(/`[^`\n]*`/g, '');
  const broken = (prose.match(/(?<=\]\()(?![a-z]+:)[^)\s]+/g) ?? []).filter((link) => {
    const [path, anchor] = link.split('#');
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(join(CHECKOUT, target)) || (anchor !== undefined && !anchorsIn(target).includes(anchor));
  });
  expect(broken).toEqual([]);
});

test('the README links to every page of the manual', () => {
  expect(pages.slice(1).filter((page) => !read('README.md').includes(`](${page})`))).toEqual([]);
});
