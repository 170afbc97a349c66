import type { Connection, MatchSink, Participant, Selector } from '../core/contracts.js';
import type { Offer } from '../core/offer.js';
import type { KeyId } from '../model/keys.js';
import { forEachIn } from '../support/bag.js';
import type { Original } from './original.js';
import type { Registry } from './registry.js';
import { Listener, showTo } from './shelf.js';

/** An instance never sees its own service, nor the chain that it is a layer of. */
export const isOwn = (original: Original, consumer: Participant): boolean =>
  original.provider?.identity === consumer.identity || consumer.slot?.layerOf === original;

/** The source of a service dependency: each matching chain, as its highest layer that matches. */
export class ServiceConnection extends Listener implements Connection {
  constructor(
    registry: Registry,
    key: KeyId,
    selector: Selector,
    private readonly sink: Pick<MatchSink, 'update' | 'instance'>,
  ) {
    super(registry.shelf(key), selector);
    forEachIn(this.listen(), showTo, this);
  }

  consider(original: Original): void {
    const { sink } = this;
    if (sink.instance && isOwn(original, sink.instance)) return;
    const offer = original.visible(this.selector);
    sink.update(original, offer, original.modified && original.isModified(offer));
  }

  below(offer: Offer): Offer | undefined {
    return (offer.identity as Original).below(offer, this.selector);
  }
}
