import type { Sink, Source } from 'mortise/runtime';

/** A dependency through which a watcher's error fails the component, which would otherwise go stale in silence. */
export class Health implements Source<true> {
  readonly name: string;
  #sink: Sink<true> | undefined;

  constructor(root: string) {
    this.name = `changes in ${root}`;
  }

  open(sink: Sink<true>): { close(): void } {
    this.#sink = sink;
    sink.add({ name: this.name, acquire: () => true });
    return {
      close: () => {
        this.#sink = undefined;
      },
    };
  }

  fail(error: unknown): void {
    this.#sink?.fail(error);
  }
}
