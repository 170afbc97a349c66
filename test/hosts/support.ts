import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CHECKOUT } from '../support/project.js';

/** The folder whose node_modules has Jest, NestJS 11, TypeScript 5 and Bun. */
export const HOSTS = 'test/hosts';

function sectionOf(page: string, heading: string): string {
  const sections = readFileSync(join(CHECKOUT, 'docs', page), 'utf8').split(/^## /m);
  return sections.find((each) => each.startsWith(`${heading}\n`)) ?? '';
}

/** The blocks of a page's section whose first line is a comment with a file's name, by that name. */
export function filesInManual(page: string, heading: string): Record<string, string> {
  const blocks = sectionOf(page, heading).matchAll(/^```\w+.*\n\/\/ (\S+\.\w+)\n([\s\S]*?)^```$/gm);
  return Object.fromEntries(Array.from(blocks, ([, name, source]) => [name, source]));
}

export const outputInManual = (page: string, heading: string): string | undefined =>
  /^```text output\n([\s\S]*?)^```$/m.exec(sectionOf(page, heading))?.[1];
