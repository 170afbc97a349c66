// Libraries as they are published: built without comments, and installed without their source.
import { cpSync } from 'node:fs';
import { build, check, formatDiagnostics } from 'mortise/compiler';
import { beforeAll, expect, test } from 'vitest';
import { createProject } from '../../../test/support/project.js';

const api = (version, at = 'node_modules/api') => ({
  [`${at}/package.json`]: { name: 'api', version, types: 'index.d.ts' },
  [`${at}/index.d.ts`]: 'export interface Mailer { send(): void }',
});

const library = createProject({
  ...api('1.4.0'),
  'package.json': { name: '@acme/jobs', version: '3.0.0', type: 'module', exports: './dist/index.js' },
  'tsconfig.json': {
    compilerOptions: {
      target: 'es2022',
      module: 'nodenext',
      strict: true,
      skipLibCheck: true,
      declaration: true,
      removeComments: true,
      outDir: 'dist',
    },
    include: ['src'],
  },
  'src/index.ts': "export * from './jobs.js';",
  'src/jobs.ts': `
import type { Mailer } from 'api';
import { Component, ConfigurationDependency, ServiceDependency, type ServiceKey, component, service } from 'mortise';
/** @serviceId acme.Queue */
export interface Queue { name: string }
/** @providedAtRuntime */
export interface Host { name: string }
export const Zone: ServiceKey<{ zone: string }> = service<{ zone: string }>('zone');
export const utc = component('utc').useValue({ zone: 'utc' }).provides(Zone);
@Component export class Memory implements Queue { name = 'memory' }
@Component export class Clock { now = 7 }
@Component export class Notifier {
  @ConfigurationDependency({ pid: 'notifier' }) config!: { to: string };
  constructor(mailer: Mailer) {}
}
export abstract class Job { @ServiceDependency private clock!: Clock }`,
});

beforeAll(() => {
  expect(formatDiagnostics(build(library.dir).diagnostics)).toBe('');
  expect(library.read('dist/jobs.d.ts')).not.toContain('@serviceId');
});

function application(source, files = {}) {
  const project = createProject({ ...api('1.0.0'), ...files, 'main.ts': source });
  for (const name of ['package.json', 'dist'])
    cpSync(library.path(name), project.path(`node_modules/@acme/jobs/${name}`), { recursive: true });
  return project;
}

const USER = `import { type Host, Job, type Queue, Zone } from '@acme/jobs';
import { Component, ServiceDependency } from 'mortise';
@Component export class Mail extends Job {
  @ServiceDependency({ service: Zone }) zone!: { zone: string };
  constructor(readonly queue: Queue, readonly host?: Host) { super(); }
}`;

test('ids and keys come from the manifest, where the .d.ts has lost them', async () => {
  const project = application(`${USER}
import * as jobs from '@acme/jobs';
import { createRuntime, service } from 'mortise';
@Component export class Guest { constructor(host: Host) {} }
const runtime = createRuntime();
await runtime.add(Mail, jobs.Memory, [jobs.Clock, jobs.utc]).ready();
const mail = runtime.get(Job) as Mail;
console.log(service<Queue>().id, mail.queue.name, mail.zone.zone);`);
  expect(formatDiagnostics((await check(project.dir)).diagnostics)).toBe('');
  expect(await project.mortise('run', 'main.ts')).toEqual({ code: 0, stdout: 'acme.Queue memory utc\n', stderr: '' });
});

test("a library's components count once they are added, and their needs and schemas are checked too", async () => {
  const project = application(`${USER}\nexport { Notifier } from '@acme/jobs';`);
  const { diagnostics } = await check(project.dir, { config: { notifier: {} } });
  await expect(`${formatDiagnostics(diagnostics, { cwd: project.dir })}\n`).toMatchFileSnapshot(
    'golden/check/library.txt',
  );
});

const SMTP = `import type { Mailer } from 'api';
import { Component } from 'mortise';
export { Notifier } from '@acme/jobs';
@Component export class Smtp implements Mailer { send() {} }`;

test('MT2007: two major versions of a service type, but not two minor ones', async () => {
  const nested = api('1.4.0', 'node_modules/@acme/jobs/node_modules/api');
  expect((await check(application(SMTP, nested).dir)).diagnostics).toEqual([]);
  const project = application(SMTP, { ...nested, ...api('2.0.0') });
  const { diagnostics } = await check(project.dir);
  await expect(`${formatDiagnostics(diagnostics, { cwd: project.dir })}\n`).toMatchFileSnapshot(
    'golden/check/MT2007.txt',
  );
});
