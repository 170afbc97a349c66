// Follows each guide from an empty folder, with the packed package. Its "npm install" makes links, so no registry is needed.
// To install for real, set MORTISE_GUIDE_SOURCE to the path of a tarball or to a git URL.
import { once } from 'node:events';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { basename, dirname, join } from 'node:path';
import { extract } from 'tar';
import { test } from 'vitest';
import { follow } from '../test/support/guide.js';
import { tarball } from '../test/support/packed.js';
import { CHECKOUT, createProject } from '../test/support/project.js';

const { MORTISE_GUIDE_SOURCE: SOURCE } = process.env;
const GUIDES = readdirSync(join(CHECKOUT, 'docs')).filter((name) => /^guide-.*\.md$/.test(name));

const manifestIn = (folder: string) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

function link(target: string, path: string): void {
  mkdirSync(dirname(path), { recursive: true });
  if (!existsSync(path)) symlinkSync(target, path);
}

/** The packed Mortise is unpacked. Any other package is a link to its folder, or to the checkout's copy. */
function install(name: string, spec: string, project: string): void {
  const modules = join(project, 'node_modules');
  const path = join(modules, name);
  if (existsSync(path)) return;
  if (name === 'mortise') {
    mkdirSync(path, { recursive: true });
    extract({ file: tarball(), cwd: path, strip: 1, sync: true });
    for (const each of Object.keys(manifestIn(path).dependencies)) install(each, '*', project);
  } else link(realpathSync(spec.startsWith('.') ? join(project, spec) : join(CHECKOUT, 'node_modules', name)), path);
  const { bin = {} } = manifestIn(path);
  for (const [program, file] of Object.entries<string>(typeof bin === 'string' ? { [name]: bin } : bin))
    link(join('..', name, file), join(modules, '.bin', program));
}

function installAsLinks(command: string, project: string): boolean {
  if (!command.startsWith('npm install')) return false;
  const manifest = manifestIn(project);
  const list = command.includes('--save-dev') ? 'devDependencies' : 'dependencies';
  for (const word of command.split(' ').slice(2)) {
    if (word.startsWith('--')) continue;
    const name = word === tarball() ? 'mortise' : word.startsWith('.') ? basename(word) : word;
    manifest[list] = { ...manifest[list], [name]: name === word ? '*' : word };
  }
  writeFileSync(join(project, 'package.json'), JSON.stringify(manifest));
  for (const [name, spec] of Object.entries<string>({ ...manifest.dependencies, ...manifest.devDependencies }))
    install(name, spec, project);
  return true;
}

async function freePorts(): Promise<number[]> {
  const servers = [createServer(), createServer()];
  await Promise.all(servers.map((server) => once(server.listen(0, '127.0.0.1'), 'listening')));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

test.skipIf(process.platform === 'win32').for(GUIDES)(
  '%s works as it is written',
  { timeout: SOURCE ? 1_800_000 : 300_000 },
  async (name) => {
    const ports = await freePorts();
    const page = readFileSync(join(CHECKOUT, 'docs', name), 'utf8')
      .replaceAll('/path/to/mortise-0.1.0.tgz', SOURCE ?? tarball())
      .replace(/\b808([01])\b/g, (_, index) => String(ports[index]));
    const empty = createProject({}, { install: false });
    rmSync(empty.path('package.json'));
    await follow(page, { folder: empty.dir, intercept: SOURCE ? () => false : installAsLinks });
  },
);
