import type { Candidate } from '../core/candidate.js';
import type { Connection, MatchSink, Selector } from '../core/contracts.js';
import type { Participant } from '../core/participant.js';
import type { KeyId } from '../model/keys.js';
import { forEachIn } from '../support/bag.js';
import type { Original } from './original.js';
import type { Registry } from './registry.js';
import { Listener, showTo } from './service-index.js';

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

/** Tells a dependency what it now sees of a chain. */
export function offer(original: Original, selector: Selector, sink: Sink): void {
  const { instance } = sink;
  if (instance && isOwn(original, instance)) return;
  const isOffered = !instance?.slot || !isSuperseded(original, instance);
  const candidate = isOffered ? original.visible(selector, instance) : undefined;
  sink.update(original, candidate, original.modified && original.isModified(candidate));
}

/** The source of a service dependency: each matching chain, as its highest layer that matches. */
export class ServiceConnection extends Listener implements Connection {
  constructor(
    registry: Registry,
    key: KeyId,
    selector: Selector,
    private readonly sink: Sink,
  ) {
    super(registry.index(key), selector);
    forEachIn(this.listen(), showTo, this);
  }

  consider(original: Original): void {
    offer(original, this.selector, this.sink);
  }

  below(candidate: Candidate): Candidate | undefined {
    return (candidate.identity as Original).below(candidate, this.selector, this.sink.instance);
  }
}
