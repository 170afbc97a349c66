// A generated application: features of 20 components, each with a file of interfaces and a barrel.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const PER_FEATURE = 20;

const featureOf = (index) => Math.floor(index / PER_FEATURE);
export const componentPath = (index) => `src/feature${featureOf(index)}/worker${index}.ts`;
export const apiPath = (index) => `src/feature${featureOf(index)}/api.ts`;

const api = (index) => `
export interface Job${index} {
  id: string;
  size: number;
  tags: readonly string[];
}

export interface Service${index} {
  handle(job: Job${index}): Promise<number>;
  count(): number;
}
`;

// Each has keys of its own, so that no validator is generated for free.
const settings = (index) => `
interface Settings {
  /** @integer @minimum 1 @default 10 */
  limit${index}: number;
  /** @minLength 2 */
  host?: string;
  mode?: 'fast' | 'safe';
  /** @default [] */
  tags: string[];
}
`;

function component(index) {
  const needs = [...new Set([index - 1, Math.floor(index / 2), index - 37])].filter(
    (each) => each >= 0 && each < index,
  );
  const [field, ...parameters] = needs;
  const isConfigured = index % 5 === 0;
  return `import { Component, ${isConfigured ? 'ConfigurationDependency, ' : ''}ServiceDependency, Start, Stop } from 'mortise';
import type { Job${index}, Service${index} } from './api.js';
${needs.map((each) => `import type { Service${each} } from '../feature${featureOf(each)}/api.js';`).join('\n')}
${isConfigured ? settings(index) : ''}
@Component({ properties: { feature: ${featureOf(index)} } })
export class Worker${index} implements Service${index} {
  ${field === undefined ? '' : `@ServiceDependency previous!: Service${field};`}
  ${isConfigured ? `@ConfigurationDependency({ pid: 'worker${index}', required: false }) settings!: Settings;` : ''}
  private readonly jobs = new Map<string, Job${index}>();
  private running = false;

  constructor(${parameters.map((each) => `private readonly service${each}: Service${each}`).join(', ')}) {}

  @Start start(): void {
    this.running = true;
  }

  @Stop stop(): void {
    this.running = false;
    this.jobs.clear();
  }

  async handle(job: Job${index}): Promise<number> {
    if (!this.running) throw new Error('Stopped.');
    this.jobs.set(job.id, job);
    const sizes = [...this.jobs.values()].filter(({ tags }) => tags.length > 0).map(({ size }) => size);
    return sizes.reduce((sum, size) => sum + size, ${parameters.map((each) => `this.service${each}.count() + `).join('')}0);
  }

  count(): number {
    return this.jobs.size;
  }
}
`;
}

export function writeProject(folder, count, compilerOptions) {
  const files = new Map();
  const append = (path, text) => files.set(path, (files.get(path) ?? '') + text);
  for (let index = 0; index < count; index++) {
    append(componentPath(index), component(index));
    append(apiPath(index), api(index));
    append(`src/feature${featureOf(index)}/index.ts`, `export * from './worker${index}.js';\n`);
  }
  const features = Array.from({ length: featureOf(count - 1) + 1 }, (_, index) => `feature${index}`);
  append('src/main.ts', "import { createRuntime } from 'mortise';\n");
  for (const name of features) append('src/main.ts', `import * as ${name} from './${name}/index.js';\n`);
  append('src/main.ts', `const runtime = createRuntime();\nruntime.add(${features.join(', ')});\n`);
  append('src/main.ts', 'await runtime.ready();\nconsole.log(runtime.inspect().instances.length);\n');
  append('package.json', JSON.stringify({ name: 'generated', type: 'module' }));
  const options = {
    target: 'es2022',
    lib: ['es2023', 'esnext.disposable'],
    module: 'nodenext',
    types: ['node'],
    strict: true,
    skipLibCheck: true,
    sourceMap: true,
    rootDir: 'src',
    outDir: 'dist',
    ...compilerOptions,
  };
  append('tsconfig.json', JSON.stringify({ compilerOptions: options, include: ['src'] }));
  for (const [path, text] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}
