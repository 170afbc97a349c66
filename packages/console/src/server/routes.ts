import type { IncomingMessage, ServerResponse } from 'node:http';
import type { ConfigurationProblem, ServiceKey } from 'mortise/runtime';
import { OWN_PREFIX } from '../protocol.js';

export interface Exchange {
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
  /** A parameter of the query, which must be there. */
  parameter(name: string): string;
  optional(name: string): string | undefined;
}

/** Gives the JSON to answer with, or nothing, unless it has begun an answer itself. */
export type Route = (exchange: Exchange) => unknown;

/** By method and path, as in `GET /api/state`. */
export type Routes = Readonly<Record<string, Route>>;

export const Routes: ServiceKey<Routes> = { id: `${OWN_PREFIX}#Routes` };

export class Refused extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly problems?: readonly ConfigurationProblem[],
  ) {
    super(message);
  }
}
