import type { IncomingMessage, ServerResponse } from 'node:http';
import { type Keeper, OpenRequest, openRequestOf } from './open-request.js';

/** The requests of one server that hold something. */
export class OpenRequests implements Keeper {
  /** Those of this turn of the event loop. Most are over by its end, and then need no listener. */
  private recent: OpenRequest[] = [];
  private readonly lasting = new Set<OpenRequest>();
  private onEmpty: (() => void) | undefined;

  constructor(
    readonly grace: number,
    readonly overran: () => void,
  ) {}

  /** The caller owes it an `endCallAfter`. */
  beginCall(request: IncomingMessage, response: ServerResponse): OpenRequest {
    let open = openRequestOf(request);
    if (!open) {
      open = new OpenRequest(request, response, this);
      if (this.recent.push(open) === 1) setImmediate(this.sortRecent);
    }
    open.beginCall();
    return open;
  }

  /** Tells their clients to send no more on those connections. */
  endKeepAlive(): void {
    for (const { response } of [...this.lasting, ...this.recent])
      if (!response.headersSent) response.setHeader('connection', 'close');
  }

  async ended(): Promise<void> {
    this.sortRecent();
    if (this.lasting.size === 0) return;
    await new Promise<void>((resolve) => {
      this.onEmpty = resolve;
    });
  }

  forget(open: OpenRequest): void {
    if (this.lasting.size > 0 && this.lasting.delete(open) && this.lasting.size === 0) this.onEmpty?.();
  }

  private readonly sortRecent = (): void => {
    const { recent } = this;
    this.recent = [];
    for (const open of recent) if (open.watch()) this.lasting.add(open);
  };
}
