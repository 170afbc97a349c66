import { plainName } from './parsed-file.js';

/** A schema can say what is secret only while its component is there, so the name of a key counts too. */
export const looksSecret = (key: string): boolean =>
  key.startsWith('.') ||
  /(password|passwd|passphrase|secret|token|apikey|privatekey|credential)s?$/.test(plainName(key));
