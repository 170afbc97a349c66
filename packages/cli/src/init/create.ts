import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { PACKAGE_NAME } from '#framework/cli';
import { UserError } from '../user-error.js';
import { installedSpec, ownPackage, type PackageJson, packInto, specIn, tarballName } from './origin.js';
import { pluginTemplate } from './plugin-template.js';
import { APPLICATION, type Template } from './template.js';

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

function completed(given: PackageJson, spec: string | undefined, { scripts, isBundle }: Template): PackageJson {
  const kept = Object.entries(given.scripts ?? {}).filter(([, script]) => script !== NPM_PLACEHOLDER_TEST);
  const missing = Object.entries(scripts).filter(([name]) => !kept.some(([each]) => each === name));
  const nodeTypes = specIn(given, '@types/node') ? undefined : specIn(ownPackage(), '@types/node');
  const tools = { ...(spec && isBundle && { mortise: spec }), ...(nodeTypes && { '@types/node': nodeTypes }) };
  return {
    ...given,
    scripts: Object.fromEntries([...kept, ...missing]),
    ...(spec && !isBundle && { dependencies: { ...given.dependencies, mortise: spec } }),
    ...(Object.keys(tools).length > 0 && { devDependencies: { ...given.devDependencies, ...tools } }),
    // Without a list, a build for Node's loader would pack the author's own configuration too.
    ...(isBundle && { files: given.files ?? ['assets'], mortise: { pids: 'own', ...given.mortise } }),
  };
}

/** The name goes into a script and the name of a file. */
function bundleName({ name }: PackageJson, path: string): string {
  if (typeof name === 'string' && PACKAGE_NAME.test(name)) return name;
  throw new UserError(
    `A plug-in needs an npm name, and that in ${path} is ${JSON.stringify(name) ?? 'missing'}. Nothing was written.`,
    'Give it one, such as "editor-clock".',
  );
}

function writeProject(path: string, isPlugin: boolean): Step[] {
  const folder = resolve(path);
  const packagePath = join(folder, 'package.json');
  const packageText = read(packagePath);
  const given = packageText === undefined ? newPackage(folder) : parsePackage(join(path, 'package.json'), packageText);
  const template = isPlugin ? pluginTemplate(bundleName(given, join(path, 'package.json'))) : APPLICATION;
  const inTheWay = Object.entries(template.files).find(([file, text]) => (read(join(folder, file)) ?? text) !== text);
  if (inTheWay)
    throw new UserError(
      `${join(path, inTheWay[0])} is already there. Nothing was written.`,
      'Move it, or name a new folder: mortise init my-app',
    );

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
  for (const [file, text] of Object.entries({ ...template.settings, ...template.files }))
    create(file, (target) => writeFileSync(target, text, { flag: 'wx' }));

  const full = completed({ ...given, ...type }, spec, template);
  const isSame = JSON.stringify(full) === JSON.stringify(given);
  const indent = /^[ \t]+(?=")/m.exec(packageText ?? '')?.[0] ?? 2;
  if (!isSame) writeFileSync(packagePath, `${JSON.stringify(full, undefined, indent)}\n`);
  return [
    { verb: packageText === undefined ? 'Created' : isSame ? 'Kept' : 'Updated', file: 'package.json' },
    ...steps,
  ];
}

/** Writes what is missing of a new project, and says what it did with each file. */
export function createProject(path: string, isPlugin: boolean): Step[] {
  try {
    return writeProject(path, isPlugin);
  } catch (error) {
    const { code, path: at } = error as NodeJS.ErrnoException;
    if (!code) throw error;
    throw new UserError(
      `A project cannot be made in ${path} (${code}${at ? ` at ${at}` : ''}).`,
      'Name a folder that you can write to.',
    );
  }
}
