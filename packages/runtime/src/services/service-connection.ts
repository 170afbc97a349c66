import type { Candidate } from '../core/candidate.js';
import type { Connection, MatchSink, Selector } from '../core/contracts.js';
import type { Participant } from '../core/participant.js';
import type { KeyId } from '../model/keys.js';
import { forEachIn } from '../support/bag.js';
import type { Original } from './original.js';
import type { Registry } from './registry.js';
import { Listener, type ServiceIndex, showTo } from './service-index.js';

/** An instance never sees its own service, nor the chain that it is a layer of. */
export const isOwn = (original: Original, consumer: Participant): boolean =>
  original.provider?.identity === consumer.identity || consumer.slot?.layerOf === original;

/** Rule C4: what exists for a successor takes nothing that exists for the instance that it succeeds. */
function isSuperseded({ provider }: Original, consumer: Participant): boolean {
  for (let old = provider?.slot?.origin; old; old = old.slot?.origin) {
    if (!old.finishing) continue;
    for (let own = consumer.slot?.origin; own; own = own.slot?.origin)
      if (own.identity === old.identity && !own.finishing) return true;
  }
  return false;
}

type Sink = Pick<MatchSink, 'update' | 'instance'>;

/** Offers each matching chain, as its highest layer that matches. */
export abstract class ChainConnection extends Listener implements Connection {
  protected abstract readonly sink: Sink;

  // The one that the compiler would write spreads `arguments`, which slows a boot.
  constructor(index: ServiceIndex, selector: Selector) {
    super(index, selector);
  }

  consider(original: Original): void {
    const { sink } = this;
    const { instance } = sink;
    if (instance && isOwn(original, instance)) return;
    const isOffered = !instance?.slot || !isSuperseded(original, instance);
    const candidate = isOffered ? original.visible(this.selector, instance) : undefined;
    sink.update(original, candidate, original.modified && original.isModified(candidate));
  }

  below(candidate: Candidate): Candidate | undefined {
    return (candidate.identity as Original).below(candidate, this.selector, this.sink.instance);
  }
}

/** The source of a service dependency. */
export class ServiceConnection extends ChainConnection {
  constructor(
    registry: Registry,
    key: KeyId,
    selector: Selector,
    protected readonly sink: Sink,
  ) {
    super(registry.index(key), selector);
    forEachIn(this.listen(), showTo, this);
  }
}
