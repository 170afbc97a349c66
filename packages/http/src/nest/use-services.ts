// `@UseServices`: an interceptor that leases services for the length of a request.
import 'reflect-metadata';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { type CallHandler, type ExecutionContext, Inject, UseInterceptors } from '@nestjs/common';
import { MortiseError, type Service } from 'mortise/runtime';
import { finalize, Observable } from 'rxjs';
import { storage } from '../entries.js';
import { type OpenRequest, openRequestOf } from '../open-request.js';
import type { Key } from '../services.js';
import { Bridge, rawOf } from './bridge.js';
import { checkKey } from './checks.js';
import { refusal } from './refusals.js';
import { enter, type Scope } from './scopes.js';

const USED = 'mortise:services';
const usedBy = (target: object): Key[] => Reflect.getMetadata(USED, target) ?? [];

interface Route {
  readonly keys: readonly Key[];
  readonly step: (request: object, response: object, next: () => unknown) => unknown;
}

class ServicesInterceptor {
  private readonly routes = new Map<object, Map<object, Route>>();

  constructor(private readonly bridge: Bridge) {}

  intercept(context: ExecutionContext, handler: CallHandler): Observable<unknown> {
    const { keys, step } = this.routeOf(context);
    const [request, response] = context.getArgs<[object, object]>();
    const earlier = storage.getStore();
    // With the decorator on a class and on its method, the interceptor comes twice. The first time takes all.
    const around = earlier?.context === this.bridge ? (earlier.value as Scope) : undefined;
    if (around?.keys === keys && around.holder === openRequestOf(rawOf(request))) return handler.handle();

    return new Observable((subscriber) => {
      if (this.bridge.isClosing) throw refuseAtClose(rawOf(response));
      const handle = (done: () => void): void => {
        const holder = openRequestOf(rawOf<IncomingMessage>(request)) as OpenRequest;
        enter(this.bridge, { keys, holder, inheritsTenant: false }, earlier, () =>
          handler.handle().pipe(finalize(done)).subscribe(subscriber),
        );
      };
      const result = step(request, response, () => subscriber.closed || new Promise<void>(handle));
      // If it is still open by then, the client has left. Nest would log a handler with no result as a fault.
      Promise.resolve(result).then(
        () => subscriber.closed || subscriber.error(refusal(503)),
        (error) => subscriber.error(error),
      );
    });
  }

  private routeOf(context: ExecutionContext): Route {
    const [controller, method] = [context.getClass(), context.getHandler()];
    const known = this.routes.get(controller)?.get(method);
    if (known) return known;
    const name = `${controller.name}.${method.name}`;
    if (context.getType() !== 'http') {
      throw new MortiseError('invalid-argument', {
        what: `@UseServices serves HTTP routes, but ${name} handles ${context.getType()}.`,
        fix: 'Inject MortiseService, and call its run in the handler.',
      });
    }
    const keys = this.bridge.keysOfRoute([...usedBy(controller), ...usedBy(method)], name);
    const route = { keys, step: this.bridge.glue.step(keys, (_services, _request, _response, next) => next()) };
    this.routes.set(controller, (this.routes.get(controller) ?? new Map()).set(method, route));
    return route;
  }
}
Inject(Bridge)(ServicesInterceptor, undefined, 0);

function refuseAtClose(response: ServerResponse): Error {
  if (!response.headersSent) response.setHeader('retry-after', '1').setHeader('connection', 'close');
  return refusal(503);
}

/**
 * On a controller or a route: each request waits for these services, waking its tenant, and keeps them until it has ended.
 * Their injected objects then stand for those, in every provider that the request reaches.
 */
export function UseServices(...services: Service<unknown, unknown>[]): ClassDecorator & MethodDecorator {
  for (const key of services) checkKey('Each argument of @UseServices', key);
  const intercept = UseInterceptors(ServicesInterceptor) as (...values: unknown[]) => unknown;
  return (target: object, name?: string | symbol, descriptor?: PropertyDescriptor): void => {
    const decorated: object = descriptor?.value ?? target;
    Reflect.defineMetadata(USED, [...usedBy(decorated), ...services], decorated);
    intercept(target, name, descriptor);
  };
}
