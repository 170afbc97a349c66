import { randomBytes } from 'node:crypto';

/** The title's Latin letters and digits, with a random ending if those alone will not do. */
export function slugOf(title: string, isTaken: (slug: string) => boolean): string {
  const plain = title
    .normalize('NFKD')
    .replace(/\p{Mark}/gu, '')
    .toLowerCase();
  const words = plain.slice(0, 80).match(/[a-z0-9]+/g) ?? [];
  const slug = words.join('-');
  // "/articles/feed" is another route.
  const isUsable = slug !== '' && slug !== 'feed' && !isTaken(slug);
  return isUsable ? slug : [...words, randomBytes(6).toString('hex')].join('-');
}
