import { createHash, timingSafeEqual } from 'node:crypto';
import { AspectService, Component, ServiceDependency } from 'mortise';
import { type Call, HttpError, type Route } from './route.js';

interface AccessConfig {
  tenant: string;
  /** @secret @minLength 8 */
  token: string;
}

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** One for each configuration "access~NAME". All of it is published, but for the secret. */
@Component({ factoryPid: 'access', propagate: true, update: 'overlap' })
export class Access {
  constructor(private readonly config: AccessConfig) {}

  allows(authorization = ''): boolean {
    return timingSafeEqual(digest(authorization), digest(`Bearer ${this.config.token}`));
  }
}

/** Stands in front of every route. While it is not running, as for a tenant with no token, the route is hidden. */
@AspectService({ guard: true })
export class Guard implements Route {
  @ServiceDependency({ same: 'tenant' }) access!: Access;

  constructor(private readonly next: Route) {}

  async handle(call: Call): Promise<unknown> {
    if (!this.access.allows(call.authorization)) throw new HttpError(401, "Send this tenant's bearer token.");
    return this.next.handle(call);
  }
}
