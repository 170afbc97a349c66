// Looks at each definition that the bundle adds, and speaks up where isolation changes what it does.
import { type Builder, type Definition, handler, type Runtime } from 'mortise/runtime';
import { targetServiceOf } from '#runtime';
import type { Channel } from '../isolation/channel.js';
import { PREFIX, type ToChild, type ToHost } from '../isolation/protocol.js';
import { refuseGuards } from '../isolation/refusals.js';

export interface Known extends Definition {
  readonly target: string | undefined;
}

export class Definitions {
  readonly #byName = new Map<string, Known>();

  constructor(
    private readonly runtime: Runtime,
    private readonly channel: Channel<ToChild, ToHost>,
  ) {
    runtime.add(handler('of isolation', (builder) => void this.#review(builder)));
  }

  named(name: string): Known | undefined {
    return this.#byName.get(name);
  }

  #review(builder: Builder<object>): void {
    const { definition } = builder;
    const { name, kind } = definition;
    if (name.startsWith(PREFIX)) return;
    const isNew = !this.#byName.has(name);
    this.#byName.set(name, { ...definition, target: targetServiceOf(builder) });
    if (kind !== 'aspect') return;
    const guards = this.runtime.guards.among(builder);
    if (guards.length > 0) this.channel.tell('refusedGuards', guards);
    refuseGuards(guards);
    if (isNew)
      this.channel.tell(
        'warn',
        `The aspect ${name} is isolated. It wraps the bundle's own services, and the bundle's own calls to others, but no calls among the rest.`,
      );
  }
}
