import { setTimeout as sleep } from 'node:timers/promises';
import {
  type CanActivate,
  Controller,
  type DynamicModule,
  type ExecutionContext,
  Get,
  Injectable,
  Module,
  Sse,
  UseGuards,
  UseInterceptors,
} from '@nestjs/common';
import { type AbstractHttpAdapter, NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { type FeatureOptions, InjectService, MortiseModule, MortiseService, UseServices } from 'mortise/nest';
import { interval, map, retry, take } from 'rxjs';
import { Database, database, events, Pool, PoolModule, Prices, type Resource } from './parts.js';

/** A request to a route named `held` tells `arrived`, and then waits for `release`. */
export const gate = { arrived() {}, release() {} };
const held = () =>
  new Promise<void>((resolve) => {
    gate.release = resolve;
    gate.arrived();
  });

@Injectable()
export class Orders {
  constructor(
    readonly database: Database,
    @InjectService(Prices) readonly prices: Resource,
  ) {}
  async onModuleDestroy() {
    const last = sleep(1).then(() => this.prices.now());
    events.push(`orders end with ${await last.catch(String)}`);
  }
}

@Injectable()
class Member implements CanActivate {
  constructor(
    private readonly mortise: MortiseService,
    private readonly database: Database,
  ) {}
  canActivate(context: ExecutionContext) {
    const { tenant } = context.switchToHttp().getRequest().params;
    return this.mortise.run({ services: [Database], tenant }, () => this.database.now().startsWith('acme'));
  }
}

@Controller('tenants/:tenant')
@UseServices(Database)
class TenantController {
  constructor(
    private readonly orders: Orders,
    private readonly mortise: MortiseService,
  ) {}
  @Get('both')
  @UseServices(Prices)
  async both() {
    const { database, prices } = this.orders;
    const before = [database.now(), prices.now()];
    await sleep(2);
    return { before, after: [database.now(), prices.now()] };
  }
  @Get('held')
  async held() {
    await held();
    return this.orders.database.now();
  }
  @Get('guarded')
  @UseGuards(Member)
  guarded() {
    return 'in';
  }
  @Get('other')
  async other() {
    const { database } = this.orders;
    return [await this.mortise.run({ services: [Database], tenant: 'birch' }, () => database.now()), database.now()];
  }
  @Sse('stream')
  stream() {
    return interval(2).pipe(
      take(3),
      map(() => ({ data: this.orders.database.now() })),
    );
  }
}

@Controller()
class PlainController {
  private attempts = 0;
  constructor(private readonly orders: Orders) {}
  @Get('prices')
  prices() {
    return this.orders.prices.now();
  }
  @Get('prices/held')
  held() {
    return this.orders.prices.after(held());
  }
  @Get('retried/:tenant')
  @UseServices(Database)
  @UseInterceptors({ intercept: (_, next) => next.handle().pipe(retry(1)) })
  retried() {
    if (this.attempts++ === 0) throw new Error('not yet');
    return this.orders.database.now();
  }
  @Get('forgot')
  forgot() {
    return this.orders.database.now();
  }
}

@Module({})
class AppModule {}

export interface Setup {
  readonly adapter?: AbstractHttpAdapter;
  readonly update?: 'overlap' | 'restart';
  readonly components?: FeatureOptions['components'];
  readonly imports?: DynamicModule['imports'];
}

export async function start({ adapter, update = 'overlap', components = [], imports = [] }: Setup = {}) {
  events.length = 0;
  const logged: string[] = [];
  const log = (message: unknown) => void logged.push(String(message));
  const config = Object.fromEntries(
    ['acme', 'birch', 'cedar'].map((tenant) => [`database~${tenant}`, { tenant, url: 'v0' }]),
  );
  const root: DynamicModule = {
    module: AppModule,
    imports: [
      MortiseModule.forRootAsync({
        useFactory: async () => ({ config, same: 'tenant', tenant: (request) => request.params.tenant }),
      }),
      MortiseModule.forFeature({
        imports: [PoolModule],
        providers: [Pool],
        components: [database(update), ...components],
        services: [Prices],
        tenantServices: [Database],
      }),
      ...imports,
    ],
    providers: [Orders],
    controllers: [TenantController, PlainController],
  };
  const logger = { log() {}, warn: log, error: log };
  const app = await NestFactory.create(root, adapter ?? new ExpressAdapter(), { logger, abortOnError: false });
  await app.listen(0, '127.0.0.1');
  const url = await app.getUrl();
  const get = async (path: string, signal?: AbortSignal) => {
    const response = await fetch(url + path, { signal });
    return `${response.status} ${await response.text()}`;
  };
  /** Resolves once the request is in its handler. */
  const hold = (path: string, signal?: AbortSignal) =>
    new Promise<{ answer: Promise<string> }>((resolve) => {
      const answer = get(path, signal);
      gate.arrived = () => resolve({ answer });
    });
  const { runtime } = app.get(MortiseService);
  return { app, runtime, logged, get, hold, [Symbol.asyncDispose]: () => app.close() };
}
