import type { DynamicModule, InjectionToken } from '@nestjs/common';
import type { Addable, Properties, Runtime, RuntimeOptions, Service } from 'mortise/runtime';

/** What `tenant` may read of Express's request and of Fastify's. Annotate its parameter to read more. */
export interface NestRequest {
  readonly params: Readonly<Record<string, string | undefined>>;
  readonly headers: Readonly<Record<string, string | string[] | undefined>>;
  readonly hostname: string;
}

/** The argument of `MortiseModule.forRoot`. Its logger is Nest's by default. */
export interface MortiseOptions<Request = NestRequest> extends RuntimeOptions {
  /** Values by pid, which are in force before any component starts. */
  config?: Readonly<Record<string, object>>;
  /** Those that start before every feature and stop after them, such as telemetry and guards over several features. */
  components?: readonly Addable[];
  /** A runtime of your own, such as a framework's. It is left running when the application closes. */
  runtime?: Runtime;
  /** Gives the name of a request's tenant, after Nest's guards have run. No name is a 404. */
  tenant?: (request: Request) => string | number | undefined;
  /** The property that holds that name. Default: `'tenant'`. */
  by?: string;
  /** Milliseconds for which a request or a job waits for its services, before a 503. Default: 10,000. */
  timeout?: number;
  /** Milliseconds for which a handler keeps its services after its response has closed. Default: 10,000. */
  grace?: number;
}

/** The argument of `MortiseModule.forRootAsync`. */
export interface AsyncOptions<Request = NestRequest> {
  imports?: DynamicModule['imports'];
  inject?: readonly InjectionToken[];
  useFactory(...injected: never[]): MortiseOptions<Request> | Promise<MortiseOptions<Request>>;
}

/** Publishes Nest's provider `useExisting` as the service `provide`. */
export interface PublishedProvider {
  provide: Service<unknown, unknown>;
  useExisting: InjectionToken;
  properties?: Properties;
}

/** The argument of `MortiseModule.forFeature`. */
export interface FeatureOptions {
  /** The modules that export `providers`. They start before the components, and close after them. */
  imports?: DynamicModule['imports'];
  /** Nest's providers that become services. A class is its own key. */
  providers?: readonly (PublishedProvider | (abstract new (...values: never[]) => unknown))[];
  /** What `runtime.add` takes. */
  components?: readonly Addable[];
  /** The shared services that the importing module may inject. */
  services?: readonly Service<unknown, unknown>[];
  /** The same, for those of which each tenant has its own. */
  tenantServices?: readonly Service<unknown, unknown>[];
}

/** The first argument of `MortiseService.run`. */
export interface RunOptions {
  services: readonly Service<unknown, unknown>[];
  /** Needed if one of them is among the `tenantServices`. Once it is given, `work` gets no other tenant's services. */
  tenant?: string | number | undefined;
  /** Ends the wait for them. */
  signal?: AbortSignal;
}

/** Any provider may inject this, once `MortiseModule.forRoot` is imported. */
export abstract class MortiseService {
  /** For configurations, health, and components that come and go later. */
  abstract readonly runtime: Runtime;
  /** What `@UseServices` is to a route, for a job or a guard: waits for the services, and keeps them until `work` is done. */
  abstract run<R>(options: RunOptions, work: () => R): Promise<Awaited<R>>;
}
