// The one application that every toolchain compiles, and what it must print.
import { cpSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';
import { createProject, type Files, type Outcome, type Project } from '../support/project.js';

export const installed = (name: string): string => fileURLToPath(new URL(`node_modules/${name}`, import.meta.url));

export const tsconfig = (options: object = {}): object => ({
  compilerOptions: {
    target: 'es2022',
    lib: ['es2023', 'esnext.disposable'],
    module: 'nodenext',
    types: ['node'],
    strict: true,
    skipLibCheck: true,
    sourceMap: true,
    rootDir: 'src',
    outDir: 'dist',
    paths: { '@/*': ['./src/*'] },
    ...options,
  },
  include: ['src'],
});

export function createApplication(files: Files = {}): Project {
  const project = createProject();
  cpSync(fileURLToPath(new URL('app', import.meta.url)), project.dir, { recursive: true });
  project.write({ 'tsconfig.json': tsconfig({ verbatimModuleSyntax: true }), ...files });
  return project;
}

export const WIRING = {
  id: 'app#Page',
  instances: [
    'Listing/Shelf/en active',
    'Listing/Shelf/fr active',
    'Shelf/en active',
    'Shelf/fr active',
    'Shop active',
    'Shouting/Shelf/en active',
    'Till active',
  ],
  pages: ['A, B', 'un'],
  logged: ['open for EUR'],
  problems: ['"lang" must not have fewer than 2 characters', '"limits.maxTitles" must be >= 1'],
  showsSecret: false,
};

/** The program has the same wiring, and its stack trace names the line of the source. */
export function expectSameWiring({ code, stdout, stderr }: Outcome): void {
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  const [wiring = '', frame] = stdout.split('\n');
  expect(JSON.parse(wiring)).toEqual(WIRING);
  expect(frame).toMatch(/src\/shop\/till\.ts:8:\d+/);
}

export function expectSuccess({ code, stdout, stderr }: Outcome): void {
  expect(code, stdout + stderr).toBe(0);
}
