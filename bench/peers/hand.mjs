// The limit: constructors called in dependency order, instances kept in a Map.
export const label = 'hand wiring';
export const dynamic = false;
export const load = async () => ({});
export function create() {
  const instances = new Map();
  return {
    define({ name, deps, Class }) {
      instances.set(name, new Class(...deps.map((d) => instances.get(d))));
    },
    start() {},
    get: (name) => instances.get(name),
  };
}
