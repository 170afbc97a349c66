import { once } from 'node:events';
import { request } from 'node:http';
import { json } from 'node:stream/consumers';

export function clientOf(url: string) {
  async function send(path: string, token: string, method = 'GET', body?: unknown) {
    const headers = { authorization: `Bearer ${token}` };
    const response = await fetch(url + path, { method, headers, body: JSON.stringify(body) });
    return { status: response.status, body: await response.json() };
  }

  /** Resolves once the server is handling a quote. Its body is held back until the result is called. */
  async function beginQuote(tenant: string) {
    const headers = { authorization: `Bearer ${tenant}-token`, expect: '100-continue' };
    const call = request(`${url}/${tenant}/quote`, { method: 'POST', headers });
    await once(call, 'continue');
    return async (ids: number[]) => {
      const [response] = await once(call.end(JSON.stringify(ids)), 'response');
      return { status: response.statusCode, body: await json(response) };
    };
  }

  return {
    send,
    beginQuote,
    products: (tenant: string) => send(`/${tenant}/products`, `${tenant}-token`),
    quote: (tenant: string) => send(`/${tenant}/quote`, `${tenant}-token`, 'POST', [1, 2]),
    configure: (pid: string, values?: object) =>
      send(`/admin/config?pid=${pid}`, 'admin-token', values ? 'PUT' : 'DELETE', values),
  };
}
