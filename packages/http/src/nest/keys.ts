import type { Key } from '../services.js';

/** What Nest files the service under. A class is its own token, so a parameter's type is enough to inject it. */
export const tokenOf = (key: Key) => (typeof key === 'function' ? key : `mortise:${key.id}`);

export type Token = ReturnType<typeof tokenOf>;

export const nameOf = (key: Key): string => (typeof key === 'function' ? key.name : key.id.replace(/^[^#]*#/, ''));
