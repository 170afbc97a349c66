import { build, formatDiagnostics, type Manifest } from 'mortise/compiler';
import { beforeAll, expect, test } from 'vitest';
import { createProject } from '../../../test/support/project.js';

const project = createProject({
  'parts.ts': `
import { Component, Composition, Dependency, type DependencySettings, Init, LifecycleController, type Resource, ResourceAdapterService, ResourceDependency, ServiceDependency, type Source, Start } from 'mortise';
declare const words: Source<string>;
declare const lists: Source<string[]>;
export interface Mailer { send(text: string): Promise<void> }

@Component({ factoryName: 'worker' })
export class Worker {
  @Dependency(words, { required: false }) many!: string[];
  @Dependency(lists) one!: string[];
  @ResourceDependency({ filter: '(path=*.txt)' }) files!: Set<Resource>;
  @ServiceDependency({ timeout: 100 }) mailer!: Mailer;
  @LifecycleController go!: () => void;
  constructor(readonly settings: { size: number }) {}
  @Init async init(): Promise<DependencySettings> { return {}; }
  @Start start() { return { accidental: true }; }
  @Composition parts() { return []; }
}

@ResourceAdapterService
export class Page {
  constructor(readonly mailer: Mailer, readonly resource: Resource) {}
}
`,
  'describe.ts': `
import { Page, Worker } from './parts';
Object.assign(globalThis, { words: 'words', lists: 'lists' });
const describe = ({ [Symbol.for('mortise.descriptor')]: found }: any) => found.description ?? found.describe();
console.log(JSON.stringify({ worker: describe(Worker), page: describe(Page) }));
`,
});
let described = {};
let manifest: Manifest;

beforeAll(async () => {
  const { diagnostics, output } = build(project.dir);
  expect(formatDiagnostics(diagnostics)).toBe('');
  manifest = output.manifest;
  described = JSON.parse((await project.node('dist/describe.js')).stdout);
});

test('sources, resources, controllers and results reach the descriptor', () => {
  expect(described.worker.members).toEqual([
    { decorator: 'Dependency', name: 'many', source: 'words', options: { required: false }, collection: 'array' },
    { decorator: 'Dependency', name: 'one', source: 'lists' },
    { decorator: 'ResourceDependency', name: 'files', options: { filter: '(path=*.txt)' }, collection: 'set' },
    { decorator: 'ServiceDependency', name: 'mailer', options: { timeout: 100 }, service: 'app#Mailer' },
    { decorator: 'LifecycleController', name: 'go' },
    { decorator: 'Init', name: 'init', usesResult: true },
    { decorator: 'Start', name: 'start' },
    { decorator: 'Composition', name: 'parts' },
  ]);
});

test('the target is the settings of a named factory, and the resource of an adapter', () => {
  expect(described.worker.component.parameters).toEqual([{ kind: 'target' }]);
  expect(described.page.component.parameters.map(({ kind }) => kind)).toEqual(['service', 'target']);
});

test('the manifest marks what only the running program knows', () => {
  expect(manifest.components[0].schema.required).toEqual(['size']);
  expect(manifest.components[0].dependencies[0]).toMatchObject({
    kind: 'custom',
    source: { $runtime: 'words' },
    required: false,
  });
});
