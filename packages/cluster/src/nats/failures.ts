import { MortiseError } from 'mortise/runtime';

export { messageOf } from '#runtime';

/** The server has said that nobody listens on the subject, so the request reached nobody. */
export function isUnheard(error: unknown): boolean {
  for (let each = error; each instanceof Error; each = each.cause) if (each.name === 'NoResponders') return true;
  return false;
}

export function isForbidden(error: unknown): boolean {
  return (
    error instanceof Error && [error, error.cause].some((each) => (each as Error)?.name === 'PermissionViolationError')
  );
}

/** Loads one of the optional peer dependencies. */
export async function loadClient<T>(load: () => Promise<T>): Promise<T> {
  try {
    return await load();
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== 'ERR_MODULE_NOT_FOUND') throw cause;
    throw new MortiseError('unavailable', {
      what: 'A cluster needs the NATS clients, which are not installed.',
      fix: 'npm install @nats-io/transport-node @nats-io/kv @nats-io/jetstream',
      cause,
    });
  }
}
