import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** Keeps other processes of this machine out of a folder, until the function that it returns is called. */
export function lockFolder(folder: string): () => void {
  const lockOf = (pid: number) => join(folder, `${pid}.lock`);
  const unlock = (pid: number) => rmSync(lockOf(pid), { force: true });
  // Each writes before it looks, so of two that start at once, at least one sees the other.
  writeFileSync(lockOf(process.pid), '');
  for (const name of readdirSync(folder).filter((each) => /^\d+\.lock$/.test(each))) {
    const pid = Number.parseInt(name, 10);
    if (pid === process.pid) continue;
    if (isRunning(pid)) {
      unlock(process.pid);
      throw new Error(
        `Process ${pid} uses ${resolve(folder)}. Stop it, or if it is no Conduit server, delete ${name}.`,
      );
    }
    unlock(pid);
  }
  return () => unlock(process.pid);
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}
