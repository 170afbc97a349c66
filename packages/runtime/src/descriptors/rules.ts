// What the attributes of decorators mean. The compiler and `check` call this too, so that they cannot disagree.

/** A dependency with a timeout waits for its service, even on a field that is declared with `?`. */
export const isRequired = <T>(
  { required, timeout }: { required?: T; timeout?: unknown },
  optional = false,
): T | boolean => required ?? (timeout !== undefined || !optional);

/** What a `@ConfigurationDependency` reads if it names no pid. */
export const defaultPid = (componentName: string, prefix = ''): string => prefix + componentName;

/** A pid is also the name of a file, so `@acme/clock` gives `acme.clock.`. */
export const ownPidPrefix = (packageName: string): string => `${packageName.replace('@', '').replace('/', '.')}.`;

/** As npm has it: below 1.0.0, each minor version is a major one. */
export const majorOf = (version: string): string => /^0\.\d+|^\d+/.exec(version)?.[0] ?? version;

/** A class's properties, weakest first: those of `@Property` and property types in source order, then the attribute. */
export const propertyLayers = <T>(annotations: readonly T[], attribute: T | undefined): readonly T[] =>
  attribute === undefined ? annotations : [...annotations, attribute];

/** The options with which ajv generates a check, at build time and at run time alike. */
export const AJV_OPTIONS = {
  allErrors: true,
  useDefaults: true,
  ownProperties: true,
  strict: false,
  validateFormats: false,
  // Loading the meta-schema would take longer than all the rest.
  meta: false,
  validateSchema: false,
  addUsedSchema: false,
} as const;
