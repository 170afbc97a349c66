// Bundles by name: what `npm:name@range` means, and what the registry has for it.
import { mkdtemp, readdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { MortiseError } from 'mortise/runtime';
import validRange from 'semver/ranges/valid.js';
import { PACKAGE_NAME } from './description.js';
import { refuse } from './files.js';
import { type NpmCall, npm } from './npm.js';
import { describeSource, readPath, type Source } from './source.js';

export interface Named {
  readonly name: string;
  /** Or a tag. */
  readonly range: string;
}

export interface Versions {
  readonly wanted: string;
  readonly latest: string;
}

type Asking = Pick<NpmCall, 'base' | 'signal'>;

/** npm would take a word with the ending of an archive for a file. */
const TAG = /^(?!.*\.(tgz|tar|tar\.gz)$)[a-z][\w.-]*$/i;

export const isByName = (location: string): boolean => location.startsWith('npm:');

export function parseNamed(location: string): Named | undefined {
  const [, name = '', range = '*'] = /^npm:(@?[^@]+)(?:@(.+))?$/.exec(location) ?? [];
  return PACKAGE_NAME.test(name) && (validRange(range) !== null || TAG.test(range)) ? { name, range } : undefined;
}

/** With a cache of its own, since npm would answer from the user's if the registry were down. */
async function ask(args: string[], json: object, scratch: string, call: Asking & { failure: string }) {
  const project = await mkdtemp(join(scratch, 'npm-'));
  await writeFile(join(project, 'package.json'), JSON.stringify(json));
  const place = [`--cache=${join(project, 'cache')}`, `--pack-destination=${project}`];
  return { project, answer: await npm([...args, ...place], { ...call, project }) };
}

/** npm picks the version, and checks its hash. */
export async function fetchNamed(location: string, scratch: string, asking: Asking): Promise<Source> {
  const named = parseNamed(location);
  if (!named) {
    // It is not repeated, since what is wrong with it may be a URL with a password.
    throw new MortiseError('invalid-argument', {
      what: "A location that begins with npm: must go on with a package's name, and perhaps a range or a tag.",
      fix: 'Write npm:clock, npm:clock@^1.2.0 or npm:@acme/clock@next.',
    });
  }
  const failure = `Cannot fetch ${location}`;
  const { project } = await ask(['pack', `${named.name}@${named.range}`], {}, scratch, { ...asking, failure });
  const archive = (await readdir(project)).find((file) => file.endsWith('.tgz'));
  if (!archive) throw new MortiseError('unavailable', { what: `${failure}: npm wrote no archive.` });
  const source = await readPath(join(project, archive), location);
  const { name } = describeSource(location, source);
  if (name !== named.name) refuse(location, `the registry sent ${name}`, 'Tell whoever runs the registry.');
  return source;
}

/** What is no longer in the registry is left out. */
export async function versionsOf(
  all: readonly Named[],
  scratch: string,
  asking: Asking,
): Promise<Map<Named, Versions>> {
  const found = new Map<Named, Versions>();
  // A project can name a package only once, so a second range of one name waits for the next round.
  for (let left = all; left.length > 0; ) {
    const round = [...new Map(left.map((each) => [each.name, each])).values()];
    const dependencies = Object.fromEntries(round.map(({ name, range }) => [name, range]));
    const failure = 'Cannot ask the registry for newer versions';
    const { answer } = await ask(['outdated'], { dependencies }, scratch, { ...asking, failure });
    for (const each of round) {
      const { wanted, latest } = Object(answer[each.name]);
      if (typeof wanted === 'string' && typeof latest === 'string') found.set(each, { wanted, latest });
    }
    left = left.filter((each) => !round.includes(each));
  }
  return found;
}
