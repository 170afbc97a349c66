import { Component, type ComponentContext, MortiseError } from 'mortise';
import { type Call, HttpError, type Route } from './route.js';

/** Changes a configuration, and says what is not running afterwards. It is guarded like any other route. */
@Component({ properties: { tenant: 'admin', path: 'config' } })
export class ConfigRoute implements Route {
  constructor(private readonly context: ComponentContext) {}

  async handle(call: Call): Promise<{ status: string }> {
    const { runtime } = this.context;
    const pid = call.query.get('pid') ?? '';
    if (!/^(tenant|access)~(?!admin$)\w+$/.test(pid)) throw new HttpError(400, 'Give ?pid=tenant~NAME or access~NAME.');
    try {
      if (call.method === 'PUT') await runtime.config.update(pid, (await call.json()) as object);
      else if (call.method === 'DELETE') await runtime.config.delete(pid);
      else throw new HttpError(405, 'Use PUT or DELETE.');
    } catch (error) {
      throw error instanceof MortiseError ? new HttpError(400, error.message) : error;
    }
    await runtime.settled();
    return { status: runtime.explain() };
  }
}
