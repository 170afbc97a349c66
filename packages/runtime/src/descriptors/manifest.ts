// The one reader of mortise.manifest.json. The compiler and the framework share it, and it imports nothing.

export const MANIFEST_FILE = 'mortise.manifest.json';
export const MANIFEST_VERSION = 1;

export type ManifestReading<T> =
  /** A later version only adds fields, so the caller decides whether a `newer` one will do. */
  { readonly manifest: T; readonly problem?: 'newer' } | { readonly manifest?: undefined; readonly problem: 'damaged' };

function isModule(module: unknown): boolean {
  const { output, exports } = Object(module);
  return typeof output === 'string' && Array.isArray(exports);
}

/** `lists` are those that the caller needs. A manifest that was written by hand has only `modules`. */
export function readManifest<T>(text: string, lists: readonly (keyof T & string)[]): ManifestReading<T> {
  try {
    const manifest = JSON.parse(text.replace(/^\uFEFF/, ''));
    const { version = MANIFEST_VERSION, modules = [] } = manifest;
    if (typeof version === 'number' && lists.every((key) => Array.isArray(manifest[key])) && modules.every(isModule))
      return version > MANIFEST_VERSION ? { manifest, problem: 'newer' } : { manifest };
  } catch {
    // It is not JSON, or not an object.
  }
  return { problem: 'damaged' };
}
