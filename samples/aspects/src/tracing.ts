import { type Addable, aspect, ComponentContext, type Service } from 'mortise';

/** An aspect for any service: a Proxy that prints each call, under the name and ranking in its own definition. */
export function tracing<T extends object>(service: Service<T>, ranking: number): Addable {
  const trace = (next: T, { definition }: ComponentContext): T =>
    new Proxy(next, {
      get(target, key) {
        const member: unknown = Reflect.get(target, key);
        if (typeof member !== 'function') return member;
        return (...values: unknown[]): unknown => {
          const result: unknown = member.apply(target, values);
          console.log(`  ${definition.name} at ${definition.ranking}: ${String(key)}(${values}) = ${result}`);
          return result;
        };
      },
    });
  return aspect('trace', service, { ranking }).useFactory(trace, [service, ComponentContext]);
}
