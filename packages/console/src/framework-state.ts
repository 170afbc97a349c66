// What a framework adds to the state.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Framework } from 'mortise/framework';
import type { Bundle } from 'mortise/runtime';
import type { BundleSummary, State } from './protocol.js';

/** The deploy folder, if bundles are installed from it. */
const deployFolderOf = ({ deploy }: Framework): string | undefined =>
  deploy?.actions?.includes('install') ? deploy.directory : undefined;

/** The file from which the deploy folder would install the bundle again. */
function deployedFileOf({ location }: Bundle, framework: Framework): string | undefined {
  const folder = deployFolderOf(framework);
  const prefix = folder && pathToFileURL(join(folder, '/')).href;
  if (!prefix || !location.startsWith(prefix) || location.includes('/', prefix.length)) return undefined;
  const file = fileURLToPath(location);
  return existsSync(file) ? file : undefined;
}

export function summaryOf(bundle: Bundle, framework: Framework): BundleSummary {
  const { id, name, version, state, location, startLevel, headers, problem, isolated, quarantined, autostart } = bundle;
  const deployedFrom = deployedFileOf(bundle, framework);
  return {
    id,
    name,
    version,
    state,
    location,
    startLevel,
    headers,
    problem,
    isolated,
    quarantined,
    autostart,
    deployedFrom,
  };
}

function undeployedIn(framework: Framework): string[] {
  const folder = deployFolderOf(framework);
  if (!folder) return [];
  const installed = new Set(framework.bundles().map(({ location }) => location));
  try {
    return readdirSync(folder)
      .filter((name) => !name.startsWith('.') && name !== 'node_modules')
      .map((name) => join(folder, name))
      .filter((path) => !installed.has(pathToFileURL(path).href))
      .filter((path) => /\.(tgz|tar\.gz)$/i.test(path) || existsSync(join(path, 'package.json')));
  } catch {
    return []; // It need not exist, and the framework reports one that cannot be read.
  }
}

export function frameworkStateOf(framework: Framework): Partial<State> {
  const { state, startLevel } = framework;
  return {
    bundles: framework.bundles().map((bundle) => summaryOf(bundle, framework)),
    absentBundles: framework.absentBundles().map(({ id, name, version, dataDirectory, guards }) => ({
      id,
      name,
      version,
      dataDirectory,
      guarded: [...new Set(guards.map(({ service }) => service))],
    })),
    undeployed: undeployedIn(framework),
    startLevel,
    ...((state === 'starting' || state === 'stopping') && { phase: state }),
  };
}
