// Puts a bundle's peers in its node_modules, where Node finds them for its code, its dependencies and its workers.
import { mkdir, readFile, readlink, realpath, rm, symlink, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';

export type Peer = { readonly name: string } & (
  | { readonly kind: 'folder'; readonly folder: string }
  /** The export of another bundle that Node loads. */
  | { readonly kind: 'bundle'; readonly version: string; readonly folder: string; readonly file: string }
  /** What exists only in this thread's memory, by specifier. */
  | { readonly kind: 'objects'; readonly version: string; readonly modules: ReadonlyMap<string, unknown> }
  /** Importing it throws. Without a stand-in, Node would go on to the host's own node_modules. */
  | { readonly kind: 'missing'; readonly why: string }
);

/** By path. The empty path is the package's folder itself. */
type Entries = Map<string, string | { readonly link: string }>;

const OBJECTS = 'mortise.peers';
const shared = globalThis as { [key: symbol]: Map<string, unknown> | undefined };

/** By the path of the file that stands for each. */
function objects(): Map<string, unknown> {
  const table = shared[Symbol.for(OBJECTS)] ?? new Map();
  shared[Symbol.for(OBJECTS)] = table;
  return table;
}

const throwing = (message: string): string =>
  `throw Object.assign(new Error(${JSON.stringify(message)}), { code: 'MODULE_NOT_FOUND' });\n`;

function commonJsFor(specifier: string): string {
  const why = `"${specifier}" is shared as an object, which another thread or process cannot import. Share it as an installed package.`;
  return `module.exports = globalThis[Symbol.for('${OBJECTS}')]?.get(__filename);\nif (!module.exports) ${throwing(why)}`;
}

function moduleFor(exports: Record<string, unknown>, commonJs: string): string {
  const names = Object.keys(exports).filter((name) => name !== 'default' && name !== '__esModule');
  return [
    `import all from './${commonJs}';`,
    `export default all${exports.__esModule ? '.default' : ''};`,
    ...names
      .map((name) => JSON.stringify(name))
      .map((name, index) => `const _${index} = all[${name}]; export { _${index} as ${name} };`),
  ].join('\n');
}

async function entriesOf(peer: Peer, folder: string): Promise<Entries> {
  const entries: Entries = new Map();
  const exports: Record<string, unknown> = {};
  if (peer.kind === 'folder') return entries.set('', { link: await realpath(peer.folder) });
  if (peer.kind === 'bundle') {
    // Node goes by real paths, so this leads to the very module that the other bundle has.
    entries.set('bundle', { link: peer.folder });
    exports['.'] = `./bundle/${peer.file}`;
  } else if (peer.kind === 'missing') {
    entries.set('missing.cjs', throwing(peer.why));
    exports['.'] = exports['./*'] = './missing.cjs';
  } else {
    for (const [index, [specifier, module]] of [...peer.modules].entries()) {
      objects().set(join(folder, `${index}.cjs`), module);
      entries
        .set(`${index}.cjs`, commonJsFor(specifier))
        .set(`${index}.mjs`, moduleFor(Object(module), `${index}.cjs`));
      exports[`.${specifier.slice(peer.name.length)}`] = { import: `./${index}.mjs`, default: `./${index}.cjs` };
    }
    exports['./package.json'] ??= './package.json';
  }
  const version = 'version' in peer ? peer.version : undefined;
  return entries.set('package.json', JSON.stringify({ name: peer.name, version, exports }));
}

async function isInPlace(folder: string, entries: Entries): Promise<boolean> {
  try {
    for (const [path, entry] of entries) {
      const isSame =
        typeof entry === 'string'
          ? (await readFile(join(folder, path), 'utf8')) === entry
          : resolve(await readlink(join(folder, path))) === entry.link;
      if (!isSame) return false;
    }
    return true;
  } catch {
    return false;
  }
}

/** It is done at every load, since the storage may have moved, or the host. It writes only what has changed. */
export async function linkPeers(root: string, peers: readonly Peer[]): Promise<void> {
  for (const peer of peers) {
    const folder = join(root, 'node_modules', peer.name);
    const entries = await entriesOf(peer, folder);
    if (await isInPlace(folder, entries)) continue;
    await rm(folder, { recursive: true, force: true });
    for (const [path, entry] of entries) {
      const place = join(folder, path);
      await mkdir(dirname(place), { recursive: true, mode: 0o700 });
      await (typeof entry === 'string'
        ? writeFile(place, entry, { mode: 0o600 })
        : symlink(entry.link, place, 'junction'));
    }
  }
}

export function forgetPeers(root: string): void {
  const prefix = join(root, 'node_modules', '/');
  for (const path of objects().keys()) if (path.startsWith(prefix)) objects().delete(path);
}
