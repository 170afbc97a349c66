import type { FastifyInstance, RouteShorthandOptions } from 'fastify';
import type { Requests } from 'mortise/fastify';

export interface Guards {
  /** Answers 401 without a good token. */
  signedIn: Pick<RouteShorthandOptions, 'onRequest'>;
  /** Lets in a request with no token too. */
  anyone: Pick<RouteShorthandOptions, 'onRequest'>;
}

/** Adds the routes of one feature, under `/:tenant/api`. */
export type Routes = (api: FastifyInstance, requests: Requests, guards: Guards) => void;
