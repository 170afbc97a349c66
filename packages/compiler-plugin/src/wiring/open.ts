import { createManifest } from '../describe/create.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { applicationFiles, isSound, openProject, type Project, settingsFor } from '../program/project.js';
import { isDeclaration } from '../project/paths.js';
import { inMemory } from '../project/settings.js';
import type { Wiring } from './model.js';
import { readWiring } from './read.js';

export type OpenedWiring =
  | { readonly diagnostics: readonly Diagnostic[]; readonly wiring?: undefined }
  | { readonly diagnostics: readonly Diagnostic[]; readonly wiring: Wiring; readonly project: Project };

/** The wiring of a folder less its tests, or of a file and what it imports. There is none unless the code compiles. */
export function openWiring(path: string): OpenedWiring {
  const settings = settingsFor(path);
  const { entry } = settings;
  const roots = entry ? [entry, ...settings.files.filter(isDeclaration)] : applicationFiles(settings);
  const project = openProject(settings, roots, inMemory(settings.options));
  if (!isSound(project)) return { diagnostics: project.diagnostics };
  const { analyser, sources } = project;
  return {
    ...readWiring(
      analyser,
      sources,
      createManifest(analyser, sources, () => ''),
    ),
    project,
  };
}
