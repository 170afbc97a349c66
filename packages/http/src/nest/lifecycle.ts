// Nest calls a module's hooks after those of its imports on the way up, and before them on the way down. So a feature
// runs between the providers that it publishes and the modules that inject its services.
import { MortiseError, type Registration } from 'mortise/runtime';
import type { Bridge } from './bridge.js';
import { nameOf } from './keys.js';
import type { FeatureOptions, PublishedProvider } from './options.js';
import { Part } from './part.js';

export class RootLifecycle {
  /** The providers of the features that have yet to start. */
  readonly pending = new Set<readonly PublishedProvider[]>();
  private readonly own: Part;
  private readonly features: Part[] = [];
  private starting: Promise<void> | undefined;

  constructor(readonly bridge: Bridge) {
    this.own = new Part(bridge.runtime, bridge.options.components ?? []);
  }

  declare(components: NonNullable<FeatureOptions['components']>, providers: readonly PublishedProvider[]): Part {
    if (!this.starting) this.pending.add(providers);
    else if (components.length + providers.length > 0) {
      throw new MortiseError('invalid-argument', {
        what: 'Nest calls no hook of a module that is loaded lazily, so its MortiseModule.forFeature would never start.',
        fix: 'Import the module, or give its components to runtime.add of an injected MortiseService.',
      });
    }
    const part = new Part(this.bridge.runtime, components);
    this.features.push(part);
    return part;
  }

  /** Each feature calls this too, since one in a global module may come first. */
  onModuleInit(): Promise<void> {
    this.starting ??= this.start();
    return this.starting;
  }

  async onApplicationBootstrap(): Promise<void> {
    await this.bridge.runtime.settled();
    const problem = this.problem();
    if (!problem) return;
    // Nest calls no hook after a start that failed.
    await this.onApplicationShutdown();
    throw problem;
  }

  async onApplicationShutdown(): Promise<void> {
    const { runtime, options } = this.bridge;
    await this.bridge.drain();
    if (!options.runtime) return runtime.stop();
    await this.own.remove();
    for (const part of [this.own, ...this.features]) part.openGuards();
  }

  private async start(): Promise<void> {
    this.own.add();
    await this.bridge.runtime.settled();
  }

  private problem(): Error | undefined {
    const { runtime } = this.bridge;
    // Nest has no hooks for what depends on a provider of a request's scope.
    const [scoped] = this.pending;
    if (scoped) {
      return new MortiseError('invalid-argument', {
        what: `One of these providers is made for each request, so it cannot be a service: ${scoped.map(({ provide }) => nameOf(provide)).join(', ')}.`,
        fix: 'Take it out of "providers" in MortiseModule.forFeature, and pass the request\'s values as arguments.',
      });
    }
    if (runtime.health().ready) return undefined;
    return new MortiseError('not-ready', {
      what: `Mortise's components are not ready.\n${runtime.explain()}`,
      fix: 'List the providers that they need in MortiseModule.forFeature. Give one that may be down "critical: false".',
    });
  }
}

export class FeatureLifecycle {
  private registrations: Registration<never>[] = [];

  constructor(
    private readonly root: RootLifecycle,
    private readonly part: Part,
    private readonly providers: readonly PublishedProvider[],
    private readonly objects: readonly unknown[],
  ) {}

  async onModuleInit(): Promise<void> {
    const { runtime } = this.root.bridge;
    await this.root.onModuleInit();
    this.root.pending.delete(this.providers);
    this.registrations = this.providers.map(({ provide, properties }, index) =>
      runtime.register(provide, this.objects[index], properties),
    );
    this.part.add();
    await runtime.settled();
  }

  async onModuleDestroy(): Promise<void> {
    await this.root.bridge.drain();
    await this.part.remove();
    await Promise.all(this.registrations.map((each) => each.unregister()));
  }
}
