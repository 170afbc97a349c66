import type { IncomingMessage, ServerResponse } from 'node:http';
import { type Keeper, OpenRequest } from './open-request.js';

/** The requests of one server that hold something. */
export class OpenRequests implements Keeper {
  private readonly open = new Map<IncomingMessage, OpenRequest>();
  private onEmpty: (() => void) | undefined;

  constructor(
    readonly grace: number,
    readonly overran: () => void,
  ) {}

  /** The caller owes it an `endCall`. */
  beginCall(request: IncomingMessage, response: ServerResponse): OpenRequest {
    let open = this.open.get(request);
    if (!open) {
      open = new OpenRequest(request, response, this);
      this.open.set(request, open);
    }
    open.beginCall();
    return open;
  }

  /** Tells their clients to send no more on those connections. */
  endKeepAlive(): void {
    for (const { response } of this.open.values()) if (!response.headersSent) response.setHeader('connection', 'close');
  }

  async ended(): Promise<void> {
    if (this.open.size === 0) return;
    await new Promise<void>((resolve) => {
      this.onEmpty = resolve;
    });
  }

  forget({ request }: OpenRequest): void {
    this.open.delete(request);
    if (this.open.size === 0) this.onEmpty?.();
  }
}
