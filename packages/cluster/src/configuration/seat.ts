// The cluster's place among a runtime's configuration stores. If it ended whenever its component stops, as when that is
// disabled, updates would be taken for local ones, and be lost at the next start.
import type { Runtime, Source, StoreAttachment } from 'mortise/runtime';
import { type DescribedStore, rootOf } from '#runtime';

type Occupant = Required<Pick<DescribedStore, 'write' | 'layers' | 'refused'>>;

export class Seat {
  private taken: { readonly root: Runtime; readonly attachment: StoreAttachment } | undefined;
  private occupant!: Occupant;

  /** The occupant stays until the next one comes. */
  take(runtime: Runtime, occupant: Occupant): StoreAttachment {
    this.occupant = occupant;
    const root = rootOf(runtime);
    const store: DescribedStore = {
      write: (pid, values) => this.occupant.write(pid, values),
      layers: (pid) => this.occupant.layers(pid),
      refused: () => this.occupant.refused(),
      facts: () => ({ destination: 'cluster' }),
    };
    this.taken ??= { root, attachment: root.config.attach(store) };
    return this.taken.attachment;
  }

  /** While the whole runtime stops, an update must still fail, and not seem to have been kept. */
  leave(): void {
    if (this.taken?.root.state === 'running') this.taken.attachment.detach();
  }
}

/** A source stays open until its component is removed. */
export const SEAT: Source<Seat> = {
  name: 'its place among the configuration stores',
  open(sink) {
    const seat = new Seat();
    sink.add({ acquire: () => seat });
    return { close: () => seat.leave() };
  },
};
