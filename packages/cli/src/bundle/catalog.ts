// The `catalog:` protocol of pnpm and Yarn, which names a range that the workspace keeps.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parse } from 'yaml';
import { UserError } from '../user-error.js';

const FILES = ['pnpm-workspace.yaml', '.yarnrc.yml'];

export function catalogRange(root: string, name: string, catalog: string): string {
  const isDefault = catalog === '' || catalog === 'default';
  for (let folder = root, last = ''; folder !== last; last = folder, folder = dirname(folder)) {
    for (const path of FILES.map((file) => join(folder, file)).filter(existsSync)) {
      // Every value as text, or the range 1.10 would be the number 1.1.
      const settings = parse(readFileSync(path, 'utf8'), { schema: 'failsafe' });
      const range = ((isDefault && settings?.catalog) || settings?.catalogs?.[catalog || 'default'])?.[name];
      if (typeof range === 'string') return range.replace(/^npm:(?!.*@)/, '');
    }
  }
  throw new UserError(
    `The dependency "${name}" is "catalog:${catalog}", but no such catalog lists it.`,
    `Add it to the catalog in ${FILES.join(' or ')}, or give a range in package.json.`,
  );
}
