// Has npm install the dependencies of a bundle that brings none.
import { existsSync } from 'node:fs';
import { readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parseRecord } from '../storage/records.js';
import type { Description } from './description.js';
import { refuse } from './files.js';
import { type NpmCall, npm } from './npm.js';
import { archiveOf } from './pack.js';

/** A range, a tag, or an alias for one. A path would mean something else here, and git builds what it fetches. */
const FROM_REGISTRY = /^(npm:(@[^/]+\/)?[^/@]+(@|$))?(?!\.)(?!.*\.(tgz|tar|tar\.gz)$)[^:/\\]*$/i;

const STAND_IN = 'Stands for a peer of a Mortise bundle';

const INSTALL = [
  'install',
  '--save=false',
  '--package-lock-only=false',
  '--install-strategy=hoisted',
  '--allow-file=all',
  '--allow-git=none',
];

/** The folders of all packages below `root`, without those behind a link. */
export async function installedIn(root: string): Promise<string[]> {
  const foldersIn = async (parent: string): Promise<string[]> =>
    (existsSync(parent) ? await readdir(parent, { withFileTypes: true }) : [])
      .filter((entry) => entry.isDirectory() && !entry.name.startsWith('.'))
      .map(({ name }) => name);
  const found = [root];
  for (const modules of found) {
    const parent = join(modules, 'node_modules');
    for (const name of await foldersIn(parent))
      for (const inner of name.startsWith('@') ? await foldersIn(join(parent, name)) : [''])
        found.push(join(parent, name, inner));
  }
  return found.slice(1);
}

/** Does `work` while a file of the bundle is out of npm's sight. */
async function without(file: string, aside: string, work: () => Promise<unknown>): Promise<void> {
  const isThere = existsSync(file);
  if (isThere) await rename(file, aside);
  await work();
  if (isThere) await rename(aside, file);
}

/** An empty package stands for each peer, so that npm fetches none, for the bundle or for its dependencies. */
async function projectFor({ name, version, imports, dependencies }: Description, peers: string): Promise<object> {
  const project = { dependencies: {}, optionalDependencies: {}, overrides: {} };
  for (const { name, spec, optional } of dependencies)
    Object.assign(optional ? project.optionalDependencies : project.dependencies, { [name]: spec });
  const ranges = new Map(imports.map((peer) => [peer.name, peer.range])).set('mortise', '*');
  for (const [index, [peer, range]] of [...ranges].entries()) {
    // An archive, since npm stumbles over a link among peers.
    const archive = join(peers, `peer-${index}.tgz`);
    const json = Buffer.from(JSON.stringify({ name: peer, version: '0.0.0', description: STAND_IN }));
    await writeFile(archive, await archiveOf(new Map([['package.json', json]])));
    Object.assign(project.dependencies, { [peer]: `file:${archive}` });
    // With a range, a dependency that needs quite another version still gets its own.
    Object.assign(project.overrides, { [`${peer}@${range || '*'}`]: `$${peer}` });
  }
  return { name, version, ...project };
}

export function checkFetchable(source: string, { dependencies }: Description): void {
  const other = dependencies.find(({ spec }) => !FROM_REGISTRY.test(spec));
  if (other)
    refuse(
      source,
      `its dependency "${other.name}" does not come from a registry`,
      'Give a version range, or install the bundle from a folder that has its node_modules.',
    );
}

/** `call.project` holds the bundle's files, and `scratch` is empty. Only the packages in `allowed` run their scripts. */
export async function fetchDependencies(
  description: Description,
  allowed: readonly string[],
  scratch: string,
  call: NpmCall,
): Promise<void> {
  const { project: root } = call;
  // An .npmrc among the bundle's files has no say in where its dependencies come from.
  await without(join(root, '.npmrc'), join(scratch, 'npmrc'), async () => {
    await without(join(root, 'package.json'), join(scratch, 'json'), async () => {
      await writeFile(join(root, 'package.json'), JSON.stringify(await projectFor(description, scratch)));
      await npm(INSTALL, call);
    });
    const scripted: string[] = [];
    for (const folder of [root, ...(await installedIn(root))]) {
      const json = parseRecord(await readFile(join(folder, 'package.json'), 'utf8').catch(() => ''));
      // One that npm has put further down would hide the host's package.
      if (json.description === STAND_IN) await rm(folder, { recursive: true });
      else if (allowed.includes(String(json.name))) scripted.push(folder);
    }
    const failure = `An install script for ${description.name}@${description.version} failed`;
    if (scripted.length > 0) await npm(['rebuild', ...scripted], { ...call, failure, runsScripts: true });
  });
  // npm's own list has the registry's address, which may hold a password.
  await rm(join(root, 'node_modules/.package-lock.json'), { force: true });
}
