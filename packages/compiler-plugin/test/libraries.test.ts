import { build, formatDiagnostics } from 'mortise/compiler';
import { expect, test } from 'vitest';
import { createProject } from '../../../test/support/project.js';

test("an application adds a built library's components, extends its classes and shares its ids", async () => {
  const library = createProject({
    'package.json': { name: '@acme/jobs', exports: './dist/index.js' },
    'src/index.ts': "export * from './jobs';",
    'src/jobs.ts': `
import { Component, ServiceDependency, Start } from 'mortise';
export interface Queue { name: string }
@Component export class Memory implements Queue { name = 'memory' }
@Component export class Clock { now = 7 }
export class Job {
  @ServiceDependency #queue!: Queue;
  constructor(private readonly clock: Clock, private readonly retries = 2) {}
  @Start start() { console.log(this.constructor.name, this.#queue.name, this.clock.now, this.retries); }
}`,
  });
  expect(formatDiagnostics(build(library.dir).diagnostics)).toBe('');

  const application = createProject({
    'reused.ts': "export { Clock, Memory } from '@acme/jobs';",
    'jobs.ts': `
import { Job, type Queue } from '@acme/jobs';
import { Component, ServiceDependency, Start } from 'mortise';
@Component export class Mail extends Job {
  @ServiceDependency queue!: Queue;
  @Start greet() { console.log('own', this.queue.name); }
}
@Component export class Backup extends Job {}`,
  });
  application.link('@acme/jobs', library.dir);
  const { code, stdout, stderr } = await application.mortise('run');
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  expect(stdout.trim().split('\n').sort()).toEqual(['Backup memory 7 2', 'Mail memory 7 2', 'own memory']);
});
