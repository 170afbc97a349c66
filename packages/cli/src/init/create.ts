import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { UserError } from '../user-error.js';
import { installedSpec, ownPackage, type PackageJson, packInto, specIn, tarballName } from './origin.js';
import { APPLICATION, SCRIPTS, SETTINGS } from './template.js';

export interface Step {
  readonly verb: 'Created' | 'Updated' | 'Kept';
  readonly file: string;
}

const NPM_PLACEHOLDER_TEST = 'echo "Error: no test specified" && exit 1';

const read = (path: string): string | undefined => (existsSync(path) ? readFileSync(path, 'utf8') : undefined);

function parsePackage(path: string, text: string): PackageJson {
  try {
    const parsed: unknown = JSON.parse(text.replace(/^\uFEFF/, ''));
    if (typeof parsed === 'object' && parsed !== null && !Array.isArray(parsed)) return parsed;
  } catch {
    // Reported below.
  }
  throw new UserError(`${path} is not a JSON object.`, 'Correct it, or remove it.');
}

function newPackage(folder: string): PackageJson {
  const name = basename(folder)
    .toLowerCase()
    .replace(/[^a-z0-9._-]+/g, '-')
    .replace(/^[._-]+|-+$/g, '');
  return { name: name && name !== 'mortise' ? name : 'app', version: '0.1.0', private: true, type: 'module' };
}

/** Fresh from "npm init", which chooses CommonJS, and with no JavaScript that would mind a change. */
const isUntouched = (given: PackageJson, folder: string): boolean =>
  given.scripts?.test === NPM_PLACEHOLDER_TEST &&
  readdirSync(folder, { withFileTypes: true }).every((entry) =>
    entry.isDirectory() ? /^(node_modules$|\.)/.test(entry.name) : !entry.name.endsWith('.js'),
  );

function completed(given: PackageJson, spec: string | undefined): PackageJson {
  const kept = Object.entries(given.scripts ?? {}).filter(([, script]) => script !== NPM_PLACEHOLDER_TEST);
  const missing = Object.entries(SCRIPTS).filter(([name]) => !kept.some(([each]) => each === name));
  const nodeTypes = specIn(given, '@types/node') ? undefined : specIn(ownPackage(), '@types/node');
  return {
    ...given,
    scripts: Object.fromEntries([...kept, ...missing]),
    ...(spec && { dependencies: { ...given.dependencies, mortise: spec } }),
    ...(nodeTypes && { devDependencies: { ...given.devDependencies, '@types/node': nodeTypes } }),
  };
}

function writeProject(path: string): Step[] {
  const folder = resolve(path);
  const inTheWay = Object.entries(APPLICATION).find(([file, text]) => (read(join(folder, file)) ?? text) !== text);
  if (inTheWay)
    throw new UserError(
      `${join(path, inTheWay[0])} is already there. Nothing was written.`,
      'Move it, or name a new folder: mortise init my-app',
    );
  const packagePath = join(folder, 'package.json');
  const packageText = read(packagePath);
  const given = packageText === undefined ? newPackage(folder) : parsePackage(join(path, 'package.json'), packageText);

  const type = isUntouched(given, folder) && { type: 'module' };
  const steps: Step[] = [];
  const create = (file: string, write: (target: string) => void): void => {
    const target = join(folder, file);
    const exists = existsSync(target);
    if (!exists) {
      mkdirSync(dirname(target), { recursive: true });
      write(target);
    }
    steps.push({ verb: exists ? 'Kept' : 'Created', file });
  };
  const packed = (): string => {
    create(tarballName(), () => packInto(folder));
    return `file:${tarballName()}`;
  };
  const spec = specIn(given, 'mortise') ? undefined : (installedSpec(folder) ?? packed());
  for (const [file, text] of Object.entries({ ...SETTINGS, ...APPLICATION }))
    create(file, (target) => writeFileSync(target, text, { flag: 'wx' }));

  const full = completed({ ...given, ...type }, spec);
  const isSame = JSON.stringify(full) === JSON.stringify(given);
  const indent = /^[ \t]+(?=")/m.exec(packageText ?? '')?.[0] ?? 2;
  if (!isSame) writeFileSync(packagePath, `${JSON.stringify(full, undefined, indent)}\n`);
  return [
    { verb: packageText === undefined ? 'Created' : isSame ? 'Kept' : 'Updated', file: 'package.json' },
    ...steps,
  ];
}

/** Writes what is missing of a new project, and says what it did with each file. */
export function createProject(path: string): Step[] {
  try {
    return writeProject(path);
  } catch (error) {
    const { code, path: at } = error as NodeJS.ErrnoException;
    if (!code) throw error;
    throw new UserError(
      `A project cannot be made in ${path} (${code}${at ? ` at ${at}` : ''}).`,
      'Name a folder that you can write to.',
    );
  }
}
