import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { DeployOptions, Framework } from 'mortise/framework';
import type { Bundle } from 'mortise/runtime';

/** The file from which the deploy folder would install the bundle again. */
export function deployedFileOf({ location }: Bundle, framework: Framework): string | undefined {
  const { deploy } = framework as Framework & { readonly deploy?: DeployOptions };
  if (!deploy?.actions?.includes('install')) return undefined;
  const prefix = pathToFileURL(join(deploy.directory, '/')).href;
  if (!location.startsWith(prefix) || location.includes('/', prefix.length)) return undefined;
  const file = fileURLToPath(location);
  return existsSync(file) ? file : undefined;
}
