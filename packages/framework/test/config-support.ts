import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, vi } from 'vitest';

const folders = [];

afterAll(() => {
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true });
});

export function folderWith(files = {}) {
  const root = mkdtempSync(join(tmpdir(), 'mortise-'));
  folders.push(root);
  const path = (name) => join(root, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
    return path(name);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  return { root, path, write };
}

export const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 20 });

export function recordingLogger() {
  const said = [];
  return { said, warn: (message) => said.push(message), error: (error) => said.push(error.message) };
}
