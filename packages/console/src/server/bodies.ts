import { createHash } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { Refused } from './routes.js';

const MEBIBYTE = 1024 * 1024;
const MOST_JSON_MEBIBYTES = 1;

export function readBytes(request: IncomingMessage, mostMebibytes: number): Promise<Buffer> {
  const limit = mostMebibytes * MEBIBYTE;
  return new Promise((resolve, reject) => {
    const refuse = (): void => {
      // The rest is read and thrown away: a browser shows no answer to a request that it could not finish.
      request.removeAllListeners('data').resume();
      reject(new Refused(413, `The request is larger than the limit of ${mostMebibytes} MiB.`));
    };
    if (Number(request.headers['content-length']) > limit) return refuse();
    const chunks: Buffer[] = [];
    let size = 0;
    request.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size > limit) refuse();
      else chunks.push(chunk);
    });
    request.on('end', () => resolve(Buffer.concat(chunks))).on('error', reject);
  });
}

export async function readJson(request: IncomingMessage): Promise<unknown> {
  const text = (await readBytes(request, MOST_JSON_MEBIBYTES)).toString();
  try {
    return JSON.parse(text);
  } catch {
    // The parser's message quotes the text, which may hold a secret.
    throw new Refused(400, 'The body of the request is not JSON.');
  }
}

export function send(response: ServerResponse, status: number, type: string, body: string | Buffer): void {
  response.writeHead(status, { 'content-type': `${type}; charset=utf-8`, 'content-length': Buffer.byteLength(body) });
  response.end(body);
}

export const sendJson = (response: ServerResponse, status: number, value: unknown): void =>
  send(response, status, 'application/json', JSON.stringify(value));

/** With an `ETag`, and without the body if the asker has it already. */
export function sendTagged(response: ServerResponse, value: unknown): void {
  const json = JSON.stringify(value);
  const tag = `"${createHash('sha256').update(json).digest('base64url')}"`;
  response.setHeader('etag', tag);
  if (response.req.headers['if-none-match'] === tag) response.writeHead(304).end();
  else send(response, 200, 'application/json', json);
}
