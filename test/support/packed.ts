// A user's project outside the checkout, with Mortise installed from the packed package.
import { execSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { extract } from 'tar';
import { CHECKOUT, type Files, Project, type Running } from './project.js';

/** The first test of a run that asks packs it. Two that do so at once get the same bytes. */
export function tarball(): string {
  const { MORTISE_TEST_RUN: run } = process.env;
  if (!run) throw new Error('The global setup in vitest.config.ts has not run.');
  const path = join(run, 'mortise.tgz');
  if (existsSync(path)) return path;
  const folder = mkdtempSync(join(run, 'pack-'));
  const command = `npm pack --silent --ignore-scripts --pack-destination "${folder}"`;
  const name = execSync(command, { cwd: CHECKOUT, encoding: 'utf8' }).trim().split('\n').at(-1) ?? '';
  renameSync(join(folder, name), path);
  return path;
}

/** Only the packed files are there. Its dependencies are links to the checkout's copies, so no registry is needed. */
export class PackedProject extends Project {
  constructor(files: Files = {}) {
    super(files, { install: false });
    const installed = this.path('node_modules/mortise');
    mkdirSync(installed, { recursive: true });
    extract({ file: tarball(), cwd: installed, strip: 1, sync: true });
    const { dependencies } = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'));
    for (const name of Object.keys(dependencies)) this.link(name);
  }

  override startMortise(...words: string[]): Running {
    return this.startNode(this.path('node_modules/mortise/bin/mortise.js'), ...words);
  }
}

/** `packages` are installed too, as links to the copies in `from`, a folder of the checkout that depends on them. */
export function createPackedProject(files?: Files, packages: readonly string[] = [], from = '.'): PackedProject {
  const project = new PackedProject(files);
  for (const name of packages) project.link(name, join(CHECKOUT, from, 'node_modules', name));
  return project;
}

/** A new place that has one folder of a project and nothing else, as a server would. `size` is in bytes. */
export function shipped(project: Project, folder: string): Project & { size: number } {
  const server = new Project({ 'package.json': {} }, { install: false });
  cpSync(project.path(folder), server.path(folder), { recursive: true, verbatimSymlinks: true });
  const files = readdirSync(server.path(folder), { recursive: true, encoding: 'utf8' }).map((file) =>
    statSync(server.path(join(folder, file))),
  );
  return Object.assign(server, { size: files.reduce((sum, stats) => sum + (stats.isFile() ? stats.size : 0), 0) });
}
