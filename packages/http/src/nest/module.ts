import { type DynamicModule, Inject, Module, type Provider } from '@nestjs/common';
import { MortiseError, type Service } from 'mortise/runtime';
import type { Key } from '../services.js';
import { Bridge } from './bridge.js';
import { checkAsync, checkFeature, checkKey, checkRoot } from './checks.js';
import { tokenOf } from './keys.js';
import { FeatureLifecycle, RootLifecycle } from './lifecycle.js';
import {
  type AsyncOptions,
  type FeatureOptions,
  type MortiseOptions,
  MortiseService,
  type NestRequest,
} from './options.js';
import type { Part } from './part.js';
import { standInFor } from './stand-in.js';

/** Nest shows a token that it cannot resolve, so this one says what is missing. */
const ROOT = 'MortiseModule.forRoot()';
const DECLARED = Symbol('declared services');

/** Nest makes a plain module once for each application, however often it is imported. */
class Roots {
  private isTaken = false;

  claim(): void {
    if (this.isTaken) {
      throw new MortiseError('invalid-argument', {
        what: 'MortiseModule.forRoot is imported twice, which would make two runtimes.',
        fix: "Keep the root module's, and use forFeature in the others.",
      });
    }
    this.isTaken = true;
  }
}
class MortiseRootsModule {}
Module({ providers: [Roots], exports: [Roots] })(MortiseRootsModule);

async function createBridge(options: MortiseOptions<never>): Promise<Bridge> {
  const bridge = new Bridge(options);
  for (const [pid, values] of Object.entries(options.config ?? {})) await bridge.runtime.config.update(pid, values);
  return bridge;
}

const standInProvider = (given: Key, isPerTenant: boolean): Provider => ({
  provide: tokenOf(given),
  inject: [ROOT],
  useFactory({ bridge }: RootLifecycle) {
    const key = bridge.declare(given, isPerTenant);
    return standInFor(key, () => bridge.lease(key));
  },
});

/** Runs Mortise's components inside a Nest application. */
// biome-ignore lint/complexity/noStaticOnlyClass: Nest's modules are classes
export class MortiseModule {
  /** Import it once, in the root module. It makes the runtime, and stops it last. */
  static forRoot<Request = NestRequest>(options: MortiseOptions<Request> = {}): DynamicModule {
    checkRoot(options);
    return MortiseModule.forRootAsync({ useFactory: () => options });
  }

  /** The same, with options that come from other providers. */
  static forRootAsync<Request = NestRequest>(options: AsyncOptions<Request>): DynamicModule {
    checkAsync(options);
    const { imports = [], inject = [], useFactory } = options;
    const create = async (roots: Roots, ...injected: never[]) => {
      roots.claim();
      return createBridge(await useFactory(...injected));
    };
    return {
      module: MortiseModule,
      global: true,
      imports: [MortiseRootsModule, ...imports],
      providers: [
        { provide: Bridge, inject: [Roots, ...inject], useFactory: create },
        { provide: MortiseService, useExisting: Bridge },
        { provide: ROOT, inject: [Bridge], useFactory: (bridge: Bridge) => new RootLifecycle(bridge) },
      ],
      exports: [Bridge, MortiseService, ROOT],
    };
  }

  /** One dynamic part: its components, the providers that they need, and the services that it gives the importing module. */
  static forFeature(options: FeatureOptions): DynamicModule {
    checkFeature(options);
    const { imports = [], components = [], services = [], tenantServices = [] } = options;
    const published = (options.providers ?? []).map((each) =>
      typeof each === 'function' ? { provide: each, useExisting: each } : each,
    );
    // Apart from the stand-ins, which a test may override, and from the lifecycle, which may never be made.
    const declare = (root: RootLifecycle): Part => {
      for (const key of services) root.bridge.declare(key, false);
      for (const key of tenantServices) root.bridge.declare(key, true);
      return root.declare(components, published);
    };
    return {
      module: MortiseModule,
      imports,
      providers: [
        { provide: DECLARED, inject: [ROOT], useFactory: declare },
        {
          provide: FeatureLifecycle,
          inject: [ROOT, DECLARED, ...published.map(({ useExisting }) => useExisting)],
          useFactory: (root: RootLifecycle, part: Part, ...objects: unknown[]) =>
            new FeatureLifecycle(root, part, published, objects),
        },
        ...services.map((key) => standInProvider(key, false)),
        ...tenantServices.map((key) => standInProvider(key, true)),
      ],
      exports: [...services, ...tenantServices].map(tokenOf),
    };
  }
}

/** Nest's token for a service, as `app.get`, `inject` and `overrideProvider` take it. */
export function getServiceToken(service: Service<unknown, unknown>): string | (abstract new () => unknown) {
  checkKey('The service of a Nest token', service);
  return tokenOf(service) as ReturnType<typeof getServiceToken>;
}

/** Injects a service by its key. One whose key is a class needs only the parameter's type. */
export function InjectService(service: Service<unknown, unknown>): PropertyDecorator & ParameterDecorator {
  return Inject(getServiceToken(service));
}
