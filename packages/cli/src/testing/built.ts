// Gives a test the same .tgz that would be published.
import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdtemp, readdir, readFile, rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { MortiseError } from 'mortise/runtime';

const COMMAND = join(createRequire(import.meta.url).resolve('mortise/package.json'), '../bin/mortise.js');

const isSource = (file: string): boolean => /(?<!\.d)\.([cm]?ts|tsx)$/.test(file);

/** Its sources are in `src`, or else beside package.json. A package in JavaScript may have tests in TypeScript. */
async function hasSources(folder: string): Promise<boolean> {
  const sources = join(folder, 'src');
  if (existsSync(sources)) return (await readdir(sources, { recursive: true })).some(isSource);
  const files = await readdir(folder).catch(() => []);
  return files.some((file) => isSource(file) && !/\.(test|spec|config)\.\w+$/.test(file));
}

/** There is nothing to build in a `.tgz`, or in a folder of JavaScript. */
export async function built(path: string, warn: (message: string) => void): Promise<Uint8Array | undefined> {
  if (!(await hasSources(path))) return undefined;
  const output = await mkdtemp(join(tmpdir(), 'mortise-test-'));
  try {
    // In a process of its own, so that the test's loaders and mocks do not reach the compiler.
    const words = [COMMAND, 'build', '--bundle', '--no-color', '--out-dir', output];
    const { stderr } = await promisify(execFile)(process.execPath, words, { cwd: path, maxBuffer: Infinity }).catch(
      (error: Error & { stderr?: string }) => {
        const what = `${path} does not build:\n${error.stderr?.trim() || error.message}`;
        throw new MortiseError('invalid-bundle', { what });
      },
    );
    if (stderr) warn(stderr.trim());
    const [archive = ''] = await readdir(output);
    return await readFile(join(output, archive));
  } finally {
    await rm(output, { recursive: true, force: true });
  }
}
