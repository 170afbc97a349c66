export const label = 'cordis 4.0.0-rc.11';
export const dynamic = true;
export const load = () => import('cordis4');

// Its transitions run on promises only, so one turn of the event loop ends them.
const settle = () => new Promise(setImmediate);

export function create({ Context }) {
  const root = new Context();
  return {
    define({ name, deps, Class, leaf }) {
      root.plugin({
        name,
        inject: deps,
        apply(ctx) {
          const instance = new Class(...deps.map((d) => ctx.get(d)));
          if (!leaf) ctx.provide(name, instance);
          return () => instance.stop();
        },
      });
    },
    start: settle,
    get: (name) => root.get(name),
    async provide(name, service) {
      const dispose = root.provide(name, service);
      await settle();
      return async () => {
        await dispose();
        await settle();
      };
    },
  };
}
