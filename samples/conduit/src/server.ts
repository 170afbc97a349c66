import { Component, type ComponentContext, ConfigurationDependency, Start } from 'mortise';
import { serve } from 'mortise/fastify';
import { articlesRoutes } from './articles/articles.routes.js';
import { guardsFor } from './auth/guards.js';
import type { Viewer } from './auth/viewer.js';
import { commentsRoutes } from './comments/comments.routes.js';
import { createApp, refuse } from './http/app.js';
import { profilesRoutes } from './profiles/profiles.routes.js';
import { tagsRoutes } from './tags/tags.routes.js';
import { usersRoutes } from './users/users.routes.js';

interface ServerConfig {
  host: string;
  /**
   * 0 picks a free one.
   * @integer @minimum 0 @maximum 65535
   */
  port: number;
}

/** It depends on no tenant's service, so it keeps listening while tenants come and go. */
@Component
export class Server {
  @ConfigurationDependency({ pid: 'server' }) config!: ServerConfig;

  constructor(private readonly viewer: Viewer) {}

  @Start async listen(context: ComponentContext): Promise<void> {
    const app = createApp();
    // This wakes each request's tenant, and at a stop closes the server after the requests in flight.
    const requests = serve(app, context, {
      tenant: (request) => request.params.tenant,
      refuse: (status, _request, reply) =>
        refuse(reply, status, status === 404 ? 'tenant not found' : 'tenant is unavailable'),
    });
    const guards = guardsFor(requests, this.viewer);

    app.get('/live', requests.live).get('/ready', requests.ready);
    for (const routes of [usersRoutes, profilesRoutes, articlesRoutes, commentsRoutes, tagsRoutes])
      app.register(async (api) => routes(api, requests, guards), { prefix: '/:tenant/api' });

    const { host, port } = this.config;
    console.log(`listening on ${await app.listen({ host, port })}`);
  }
}
