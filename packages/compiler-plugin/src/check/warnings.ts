// What is likely a mistake in code that compiles. It needs no wiring, so `mortise run` says it too.
import type { ClassModel } from '../analyse/model.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { overwrittenInitialiser } from '../diagnostics/findings.js';
import { locate } from '../diagnostics/locate.js';
import type { Project } from '../program/project.js';
import { checkGenericClasses } from './generic-classes.js';
import { checkUnused } from './unused.js';

/** An initialiser stands in for `undefined`, which these fields never get. */
function checkInitialisers({ name, members }: ClassModel): Diagnostic[] {
  return members.flatMap(({ initialiser, collection, schema, ...member }) => {
    const takesEmpty = schema && !schema.required && !schema.allOf && !schema.anyOf && !schema.minProperties;
    if (!initialiser || !(collection || takesEmpty)) return [];
    const kind = collection ? 'collection' : 'configuration';
    return { ...overwrittenInitialiser(`${name}.${member.name}`, kind), location: locate(initialiser) };
  });
}

export function warningsOf(project: Project, files = project.sources): Diagnostic[] {
  const { analyser } = project;
  const classes = files.flatMap((file) => [...analyser.analyse(file).classes.values()]);
  return [
    ...checkUnused(project, files),
    ...checkGenericClasses(analyser.scope, classes),
    ...classes.flatMap(checkInitialisers),
  ];
}
