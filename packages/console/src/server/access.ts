// Who may ask, and for what.
import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import type { Settings } from '../options.js';
import { Refused } from './routes.js';

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

export const onlyReads = ({ method }: IncomingMessage): boolean => method === 'GET' || method === 'HEAD';

/** A foreign name that resolves to this machine would make its site the console's own origin. */
export function checkHost({ headers, socket }: IncomingMessage, { host, allowedHosts }: Settings): void {
  const [, bracketed, plain] = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::\d+)?$/i.exec(headers.host ?? '') ?? [];
  const name = (bracketed ?? plain)?.toLowerCase();
  const reachedAt = socket.localAddress?.replace(/^::ffff:/, '');
  const known = ['localhost', '127.0.0.1', '::1', reachedAt, ...(isIP(host) ? [] : [host]), ...allowedHosts];
  if (name === undefined || !known.some((each) => each?.toLowerCase() === name))
    throw new Refused(403, 'The console does not answer to this host name. To add one, use the option allowedHosts.');
}

export function checkOrigin({ headers }: IncomingMessage): void {
  const { origin, host = '', 'sec-fetch-site': site, 'sec-fetch-dest': destination } = headers;
  const isOwn = origin === undefined || origin.replace(/^https?:\/\//, '').toLowerCase() === host.toLowerCase();
  // A link on another site may lead here, but its pages may load nothing.
  const isEmbedded = (site === 'cross-site' || site === 'same-site') && destination !== 'document';
  if (!isOwn || isEmbedded) throw new Refused(403, 'The console does not answer pages of other origins.');
}

export function checkToken(request: IncomingMessage, query: URLSearchParams, { token }: Settings): void {
  const bearer = /^Bearer (.+)$/i.exec(request.headers.authorization ?? '')?.[1];
  const given = bearer ?? (onlyReads(request) ? query.get('token') : undefined) ?? '';
  if (!timingSafeEqual(digest(given), digest(token))) {
    throw new Refused(
      401,
      'The token is missing or wrong. Open the address that the application printed, or send the header "Authorization: Bearer TOKEN".',
    );
  }
}
