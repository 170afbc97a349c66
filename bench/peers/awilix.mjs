export const label = 'awilix 14.0.2';
export const dynamic = false;
export const load = () => import('awilix');
export function create({ createContainer, asFunction }) {
  const container = createContainer();
  return {
    define({ name, deps, Class }) {
      container.register(name, asFunction((cradle) => new Class(...deps.map((d) => cradle[d]))).singleton());
    },
    start(specs) {
      for (const s of specs) container.resolve(s.name);
    },
    get: (name) => container.resolve(name),
  };
}
