import { relative } from 'node:path';

/** For messages. */
export const shown = (path: string): string => relative('.', path);
