import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import {
  Component,
  type ComponentContext,
  ConfigurationDependency,
  Inject,
  type Properties,
  ServiceDependency,
  Start,
  Stop,
} from 'mortise';
import { HttpError, type Route } from './route.js';

const LARGEST_BODY = 64 * 1024;

interface ServerConfig {
  /**
   * 0 picks a free one.
   * @integer @minimum 0 @maximum 65535
   */
  port: number;
}

@Component
export class HttpServer {
  @ConfigurationDependency({ pid: 'server' }) config!: ServerConfig;
  @ServiceDependency({ required: false }) routes!: Map<Route, Properties>;
  @Inject context!: ComponentContext;
  private readonly server = createServer((request, response) => void this.respond(request, response));

  get url(): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  @Start async listen(): Promise<void> {
    await once(this.server.listen(this.config.port, '127.0.0.1'), 'listening');
    console.log(`listening on ${this.url}`);
  }

  /** Consumers stop before their providers, so every route still works while this waits. */
  @Stop async drain(): Promise<void> {
    const closed = once(this.server.close(), 'close');
    console.log('draining');
    await closed;
  }

  private async respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const [status, body] = await this.dispatch(request).then((result): Reply => [200, result], replyTo);
    if (this.context.signal.aborted) response.setHeader('connection', 'close');
    response.writeHead(status, { 'content-type': 'application/json' }).end(`${JSON.stringify(body)}\n`);
  }

  private async dispatch(request: IncomingMessage): Promise<unknown> {
    const { pathname, searchParams } = new URL(request.url ?? '/', 'http://localhost');
    const [route] = [...this.routes].find(([, { tenant, path }]) => pathname === `/${tenant}/${path}`) ?? [];
    if (!route) throw new HttpError(404, 'There is no such route.');

    // Until the call is over, neither this route nor anything behind it is stopped, even if it is replaced.
    using _lease = this.context.hold(route);
    return await route.handle({
      method: request.method ?? 'GET',
      query: searchParams,
      authorization: request.headers.authorization,
      json: () => readJson(request),
    });
  }
}

type Reply = [status: number, body: unknown];

function replyTo(error: unknown): Reply {
  if (error instanceof HttpError) return [error.status, { error: error.message }];
  console.error(error);
  return [500, { error: 'Something went wrong.' }];
}

async function readJson(request: IncomingMessage): Promise<unknown> {
  let text = '';
  for await (const chunk of request.setEncoding('utf8').iterator({ destroyOnReturn: false })) {
    text += chunk;
    if (text.length > LARGEST_BODY) throw new HttpError(413, `The body has more than ${LARGEST_BODY} characters.`);
  }
  try {
    return JSON.parse(text);
  } catch {
    throw new HttpError(400, 'The body is not JSON.');
  }
}
