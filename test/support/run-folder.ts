// The global setup of a run: a temporary folder that all its test files share.
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export default function setUp(): () => void {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'mortise-run-')));
  process.env.MORTISE_TEST_RUN = folder;
  return () => rmSync(folder, { recursive: true, force: true });
}
