export const label = 'cordis 3.18.1';
export const dynamic = true;
export const load = () => import('cordis');
export function create({ Context }) {
  const root = new Context();
  let failure;
  root.on('internal/error', (error) => {
    failure ??= error;
  });
  async function settle() {
    await root.lifecycle.flush();
    if (failure) throw failure;
  }
  return {
    define({ name, deps, Class, leaf }) {
      root.plugin({
        name,
        inject: deps,
        apply(ctx) {
          const instance = new Class(...deps.map((d) => ctx.get(d)));
          ctx.on('dispose', () => instance.stop());
          if (!leaf) ctx.set(name, instance);
        },
      });
    },
    async start() {
      await root.start();
      await settle();
    },
    get: (name) => root.get(name),
    async provide(name, service) {
      const dispose = root.set(name, service);
      await settle();
      return async () => {
        dispose();
        await settle();
      };
    },
  };
}
