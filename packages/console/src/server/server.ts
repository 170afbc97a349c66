import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { type AddressInfo, isIPv6 } from 'node:net';
import { type ErrorCode, MortiseError } from 'mortise/runtime';
import { causeLinesOf } from '#runtime';
import type { Settings } from '../options.js';
import type { Refusal } from '../protocol.js';
import { checkHost, checkOrigin, checkToken, onlyReads } from './access.js';
import { send, sendJson } from './bodies.js';
import { Refused, type Route, type Routes } from './routes.js';
import { TOKEN_PAGE } from './token-page.js';

/** Takes the secrets out of a text. */
type Mask = (text: string) => string;

const USUAL_PORT = 7180;

const HEADERS: Readonly<Record<string, string>> = {
  'cache-control': 'no-store',
  'content-security-policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'no-referrer',
  'x-content-type-options': 'nosniff',
};

const STATUS_OF: Partial<Record<ErrorCode, number>> = {
  'invalid-argument': 400,
  'invalid-bundle': 422,
  'invalid-configuration': 422,
  'bundle-failed': 409,
  unresolved: 409,
  stopped: 503,
  unavailable: 503,
  timeout: 504,
};

export class ConsoleServer {
  routes: Routes[] = [];
  url = '';
  readonly #settings: Settings;
  #port: number | undefined;
  #server: Server | undefined;

  constructor(settings: Settings) {
    this.#settings = settings;
    this.#port = settings.port;
  }

  async listen(mask: Mask): Promise<void> {
    const { host, token, port: given } = this.#settings;
    const server = createServer((request, response) => void this.#answer(request, response, mask));
    const port = this.#port ?? USUAL_PORT;
    const bind = (at: number): Promise<unknown> => once(server.listen(at, host), 'listening');
    try {
      await bind(port).catch((error: NodeJS.ErrnoException) =>
        error.code === 'EADDRINUSE' && !given ? bind(0) : Promise.reject(error),
      );
    } catch (cause) {
      const { code, message } = cause as NodeJS.ErrnoException;
      throw new MortiseError('invalid-argument', {
        what: `The console cannot listen on port ${port} of ${host}: ${code === 'EADDRINUSE' ? 'it is in use' : message}.`,
        fix: 'Choose another port, or 0 for any free one.',
      });
    }
    this.#server = server;
    this.#port = (server.address() as AddressInfo).port;
    const shown = host === '0.0.0.0' || host === '::' ? '127.0.0.1' : isIPv6(host) ? `[${host}]` : host;
    this.url = `http://${shown}:${this.#port}/?token=${token}`;
  }

  async close(): Promise<void> {
    const server = this.#server as Server;
    const closed = once(server.close(), 'close');
    server.closeAllConnections();
    await closed;
  }

  async #answer(request: IncomingMessage, response: ServerResponse, mask: Mask): Promise<void> {
    for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value);
    try {
      const [, path = '', search] = /^([^?]*)(.*)$/s.exec(request.url ?? '') ?? [];
      const query = new URLSearchParams(search);
      this.#admit(request, path, query);
      const parameter = (name: string): string => {
        const value = query.get(name);
        if (!value) throw new Refused(400, `The parameter "${name}" is missing. Add ?${name}=… to the address.`);
        return value;
      };
      const optional = (name: string): string | undefined => query.get(name) ?? undefined;
      const result = await this.#routeFor(request, path)({ request, response, parameter, optional });
      if (response.headersSent) return;
      if (result === undefined) response.writeHead(204).end();
      else sendJson(response, 200, result);
    } catch (error) {
      if (response.headersSent) response.destroy();
      else refuse(response, error, mask);
    }
  }

  #admit(request: IncomingMessage, path: string, query: URLSearchParams): void {
    checkHost(request, this.#settings);
    checkOrigin(request);
    // Probes have no token, and are told only yes or no.
    if (path !== '/ready') checkToken(request, query, this.#settings);
    if (this.#settings.readOnly && !onlyReads(request)) throw new Refused(403, 'The console is read-only.');
  }

  #routeFor(request: IncomingMessage, path: string): Route {
    const wanted = `${onlyReads(request) ? 'GET' : request.method} ${path}`;
    const route = this.routes.find((routes) => Object.hasOwn(routes, wanted))?.[wanted];
    if (route) return route;
    const known = this.routes.flatMap((routes) => Object.keys(routes)).filter((name) => name.includes(' /api/'));
    throw new Refused(404, `There is no ${wanted}. The API has ${known.join(', ')}.`);
  }
}

function refuse(response: ServerResponse, error: unknown, mask: Mask): void {
  const { message = String(error), code, status, problems } = (error ?? {}) as Partial<Refused & MortiseError>;
  const isOurs = error instanceof Refused;
  if (isOurs && status === 401) response.setHeader('www-authenticate', 'Bearer');
  const { url = '', headers } = response.req;
  if (isOurs && status === 401 && /^\/(\?|$)/.test(url) && headers.accept?.includes('text/html')) {
    send(response, status, 'text/html', TOKEN_PAGE);
    return;
  }
  const causes = causeLinesOf(error).map(mask);
  const refusal: Refusal = {
    error: message,
    ...(causes.length > 0 && { causes }),
    ...(isOurs && problems && { problems }),
  };
  sendJson(response, (isOurs ? status : code && STATUS_OF[code]) ?? 500, refusal);
}
