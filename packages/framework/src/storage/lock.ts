// Each contender leaves a claim and then looks for others, so two can never both win, even over a dead one's claim.
// A claim is an empty file whose name says who made it, so that a full disk can still be opened.
import { createHash, randomBytes } from 'node:crypto';
import { mkdir, readdir, readFile, readlink, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { MortiseError } from 'mortise/runtime';

const HEARTBEAT = 1000;
/** A holder that cannot be looked up is dead once its claim has not been touched for this long. */
const SILENCE = 10_000;
const ATTEMPTS = 4;
const CLAIM = /^(\d+)-(\d+|unknown)-([\da-f]+)-[\da-f]+$/;

const orEmpty = (text: Promise<string>): Promise<string> => text.catch(() => '');

/** Names the set of processes whose ids mean the same to us: one boot of one machine or container. */
async function processSpace(): Promise<string> {
  const boot = await orEmpty(readFile('/proc/sys/kernel/random/boot_id', 'utf8'));
  const namespace = await orEmpty(readlink('/proc/self/ns/pid'));
  return createHash('sha256').update([hostname(), boot, namespace].join()).digest('hex').slice(0, 16);
}

/** Tells a process from an earlier one with its id. */
async function birthOf(pid: number): Promise<string> {
  const line = await orEmpty(readFile(`/proc/${pid}/stat`, 'utf8'));
  const fields = line.slice(line.lastIndexOf(')') + 2).split(' ');
  return fields[0] === 'Z' ? 'dead' : (fields[19] ?? 'unknown');
}

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

async function hasHeartbeat(path: string): Promise<boolean> {
  const touched = async (): Promise<number | undefined> => (await stat(path).catch(() => undefined))?.mtimeMs;
  const first = await touched();
  // Watched, not compared with our clock, which may differ from the holder's.
  for (let waited = 0; first !== undefined && waited < SILENCE; waited += HEARTBEAT / 4) {
    await sleep(HEARTBEAT / 4);
    const latest = await touched();
    if (latest !== first) return latest !== undefined;
  }
  return false;
}

/** Removes the claims of the dead, and describes a living holder if there is one. */
async function findRival(folder: string, own: string, space: string): Promise<string | undefined> {
  for (const name of await readdir(folder)) {
    const [, pid, birth, itsSpace] = CLAIM.exec(name) ?? [];
    if (name === own || !pid) continue;
    const isLocal = itsSpace === space;
    if (!isLocal || exists(Number(pid))) {
      const actual = isLocal && birth !== 'unknown' ? await birthOf(Number(pid)) : 'unknown';
      // A process of this machine that exists may only be paused, so its silence proves nothing.
      if (isLocal ? actual === 'unknown' || actual === birth : await hasHeartbeat(join(folder, name)))
        return `process ${pid}${isLocal ? '' : ' of another machine or container'}`;
    }
    await rm(join(folder, name), { force: true });
  }
  return undefined;
}

/** Gives the function that unlocks. */
export async function lock(folder: string): Promise<() => Promise<void>> {
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const space = await processSpace();
  const name = [process.pid, await birthOf(process.pid), space, randomBytes(4).toString('hex')].join('-');
  const claim = join(folder, name);
  for (let attempt = 1; ; attempt++) {
    await writeFile(claim, '');
    const heartbeat = setInterval(() => utimes(claim, new Date(), new Date()).catch(() => {}), HEARTBEAT).unref();
    const unlock = (): Promise<void> => {
      clearInterval(heartbeat);
      return rm(claim, { force: true });
    };
    const rival = await findRival(folder, name, space).catch(async (error: unknown) => {
      await unlock();
      throw error;
    });
    if (!rival) return unlock;
    await unlock();
    if (attempt === ATTEMPTS) {
      throw new MortiseError('storage-locked', {
        what: `The storage ${dirname(folder)} is in use by ${rival}.`,
        fix: 'Stop that framework, attach to it with "mortise shell", or give this one a storage folder of its own. If that process is no framework, delete the folder "lock" in the storage.',
      });
    }
    // The rival may be another contender, which has backed off too.
    await sleep(Math.random() * 50 * attempt);
  }
}
