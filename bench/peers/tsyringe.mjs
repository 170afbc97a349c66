export const label = 'tsyringe 4.10.0';
export const dynamic = false;
export async function load() {
  await import('reflect-metadata');
  return (await import('tsyringe')).default;
}
export function create({ container, inject, injectable }) {
  return {
    define({ name, deps, Class }) {
      Reflect.defineMetadata(
        'design:paramtypes',
        deps.map(() => Object),
        Class,
      );
      for (const [i, d] of deps.entries()) inject(d)(Class, undefined, i);
      injectable()(Class);
      container.registerSingleton(name, Class);
    },
    start(specs) {
      for (const s of specs) container.resolve(s.name);
    },
    get: (name) => container.resolve(name),
  };
}
