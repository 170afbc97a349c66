import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { Component, type ComponentContext, Start, Stop } from 'mortise';
import { Shop } from './shop.js';

// PUT /TENANT configures a tenant, and GET /TENANT/ITEM asks for a quote. It has no login, so it listens on loopback.
@Component
export class HttpServer {
  private readonly server = createServer(async (request, response) => {
    const [status, text] = await this.answer(request).catch((error: Error) => [400, error.message] as const);
    response.writeHead(status, { 'content-type': 'text/plain' }).end(text);
  });

  constructor(private readonly context: ComponentContext) {}

  @Start async listen(): Promise<void> {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    console.log(`http://127.0.0.1:${(this.server.address() as AddressInfo).port}`);
  }

  @Stop async close(): Promise<void> {
    await once(this.server.close(), 'close');
  }

  private async answer(request: IncomingMessage): Promise<readonly [number, string]> {
    const { runtime } = this.context;
    const [, tenant = '', item = ''] = (request.url ?? '').split('/').map(decodeURIComponent);
    if (request.method === 'PUT') {
      await runtime.config.update(`tenant~${tenant}`, { ...((await json(request)) as object), tenant });
      return [200, 'stored'];
    }
    const shop = runtime.find(Shop, { tenant });
    return shop ? [200, String(await shop.quote(item))] : [404, 'no such tenant'];
  }
}
