import type { Requests } from 'mortise/fastify';
import type { Guards } from '../http/routes.js';
import { AuthService } from './auth.service.js';
import type { Viewer } from './viewer.js';

/** Route options that ask the request's own tenant who is calling, and tell the Viewer. */
export function guardsFor({ provide }: Requests, viewer: Viewer): Guards {
  return {
    signedIn: {
      onRequest: provide(viewer, AuthService, (auth, { headers }) => auth.identify(headers.authorization)),
    },
    anyone: {
      onRequest: provide(viewer, AuthService, (auth, { headers }) =>
        headers.authorization ? auth.identify(headers.authorization) : undefined,
      ),
    },
  };
}
