import { Component } from 'mortise';
import { RequestContext } from 'mortise/http';
import { unauthorized } from '../http/errors.js';

export interface Session {
  readonly userId: string;
  readonly token: string;
}

/** Who is making the running request. There is one of these in the process, and nothing is built for a request. */
@Component
export class Viewer extends RequestContext<Session | undefined> {
  /** `undefined` for a visitor who has not signed in. */
  get userId(): string | undefined {
    return this.get()?.userId;
  }

  signedIn(): Session {
    const session = this.get();
    if (!session) throw unauthorized('token is missing');
    return session;
  }
}
