// The classes of other packages that a bundle's aspects are on, as its manifest names them.

export interface WrappedClass {
  readonly aspect: string;
  readonly className: string;
  /** The package that declares the class. */
  readonly from: string;
}

/** `manifest` has not been checked. */
export function wrappedClassesIn(manifest: unknown): WrappedClass[] {
  const { components, builders } = Object(manifest);
  return [components, builders].flat().flatMap((part) => {
    const { name: aspect, target } = Object(part);
    const [id, from]: unknown[] = [target?.class, target?.from?.name];
    if (typeof aspect !== 'string' || typeof id !== 'string' || typeof from !== 'string') return [];
    return { aspect, className: id.replace(/^.*#/, ''), from };
  });
}
