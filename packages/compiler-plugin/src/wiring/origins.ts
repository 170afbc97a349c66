// Makes what different manifests say of a service comparable.
import { join } from 'node:path';
import ts from '../load-typescript.cjs';
import type { ManifestService } from '../manifest/format.js';
import type { Library } from '../manifest/libraries.js';
import { foldersUpFrom } from '../project/packages.js';
import { isDeclaration } from '../project/paths.js';
import type { Service } from './model.js';

export const COMPONENT_FACTORY = 'mortise#ComponentFactory';
/** A base class for the application's own components. */
const REQUEST_CONTEXT = 'mortise#RequestContext';

const shortName = (id: string): string => id.replace(/[^<>,|&\s#]*#/g, '');

/** As it is, and as it is imported: without type arguments, or the namespace around it. Each with and without its package. */
function spellingsOf(id: string): string[] {
  const plain = id.replace(/<.*/s, '');
  return [id, plain, plain.replace(/(?<=#).*\./, '')].flatMap((each) => [each, shortName(each)]);
}

/** The version of a package that a library gets as things are installed, which need not be the one it was built with. */
function installedVersion({ root }: Library, name: string): string | undefined {
  for (const folder of foldersUpFrom(root)) {
    const { config } = ts.readConfigFile(join(folder, 'node_modules', name, 'package.json'), ts.sys.readFile);
    if (typeof config?.version === 'string') return config.version;
  }
  return undefined;
}

function originOf({ from }: ManifestService, id: string, library: Library | undefined): Service['from'] {
  if (!library) return from;
  if (from) return { name: from.name, version: installedVersion(library, from.name) ?? from.version };
  return id.startsWith(`${library.manifest.package.name}#`) ? library.manifest.package : undefined;
}

/** `marked` holds the ids and names that the settings say arrive at run time. */
export function serviceOf(
  service: ManifestService | undefined,
  library: Library | undefined,
  marked: readonly string[],
): Service | undefined {
  if (!service || '$runtime' in service) return undefined;
  const id = 'id' in service ? service.id : service.class;
  // A library knows its class by the source, and its users by the declaration file.
  const file = 'file' in service && !library && !isDeclaration(service.file) ? service.file : '';
  // Resources, executors and the like come from the host.
  const isHosted = id.startsWith('mortise#') && id !== COMPONENT_FACTORY && id !== REQUEST_CONTEXT;
  return {
    key: JSON.stringify('id' in service ? id : [id, file]),
    id,
    name: shortName(id),
    from: originOf(service, id, library),
    providedAtRuntime:
      isHosted || service.providedAtRuntime === true || spellingsOf(id).some((each) => marked.includes(each)),
  };
}
