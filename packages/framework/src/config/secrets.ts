import { plainName } from './parsed-file.js';

/** A schema can say what is secret only while its component is there, so the name of a key counts too. */
export const looksSecret = (key: string): boolean =>
  key.startsWith('.') ||
  /(password|passwd|passphrase|secret|token|apikey|privatekey|credential)s?$/.test(plainName(key));

export const MASK = '[secret]';

/** As in `requirePassword: true` and `maxTokens: 100`. */
const isHarmless = (key: string, value: unknown): boolean =>
  !key.startsWith('.') &&
  (typeof value === 'boolean' || (/tokens$/i.test(key) && /^"?\d+"?$/.test(JSON.stringify(value))));

/** A copy without the values of keys that look secret, or the passwords in URLs. */
export function maskLikelySecrets(value: unknown): unknown {
  if (typeof value === 'string') return value.replace(/(:\/\/[^\s/:@]*:)[^\s/]+@/g, `$1${MASK}@`);
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(maskLikelySecrets);
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [
      key,
      looksSecret(key) && !isHarmless(key, item) ? MASK : maskLikelySecrets(item),
    ]),
  );
}
