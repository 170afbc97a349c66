export const label = 'Mortise';
export const dynamic = true;
export const load = () => import('mortise');

const stop = (self) => self.stop();

export function create({ component, createRuntime, service }) {
  const runtime = createRuntime();
  return {
    // One add() each, in the order given, so that components really wait for each other.
    define({ name, deps, Class, leaf }) {
      const keys = deps.map((dependency) => service(dependency));
      const builder = component(name).useClass(Class, keys).onStop(stop);
      runtime.add(leaf ? builder : builder.provides(service(name)));
    },
    start: () => runtime.settled(),
    get: (name) => runtime.find(service(name)),
    async provide(name, object) {
      const registration = runtime.register(service(name), object);
      await runtime.settled();
      return () => registration.unregister();
    },
  };
}
