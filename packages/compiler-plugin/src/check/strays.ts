import { isStray } from '../analyse/strays.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { locate } from '../diagnostics/locate.js';
import { outsideComponent } from '../diagnostics/problems.js';
import type { Project } from '../program/project.js';

/** Exported classes that lack their `@Component`. Those of a library are for its users to extend. */
export function checkStrays({ analyser, sources }: Project): Diagnostic[] {
  if (analyser.scope.packages.own.isLibrary) return [];
  return sources
    .flatMap((file) => [...analyser.analyse(file).classes.values()])
    .filter((model) => isStray(model, sources))
    .flatMap(({ name, members }) =>
      members
        .slice(0, 1)
        .map(({ annotation }) => ({ ...outsideComponent(annotation.name, name), location: locate(annotation.node) })),
    );
}
