import { MASK, maskKeys } from '#runtime';
import { plainName } from './parsed-file.js';

/** A schema can say what is secret only while its component is there, so the name of a key counts too. */
export const looksSecret = (key: string): boolean =>
  key.startsWith('.') ||
  /(password|passwd|passphrase|secret|token|apikey|privatekey|credential)s?$/.test(plainName(key));

/** As in `requirePassword: true` and `maxTokens: 100`. */
const isHarmless = (key: string, value: unknown): boolean =>
  !key.startsWith('.') &&
  (typeof value === 'boolean' || (/tokens$/i.test(key) && /^"?\d+"?$/.test(JSON.stringify(value))));

/** A copy without the values of keys that look secret, or the passwords in URLs. */
export const maskLikelySecrets = (values: unknown): unknown =>
  maskKeys(
    values,
    (key, value) => looksSecret(key) && !isHarmless(key, value),
    MASK,
    (text) => text.replace(/(:\/\/[^\s/:@]*:)[^\s/]+@/g, `$1${MASK}@`),
  );
