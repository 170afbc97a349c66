// A constructor argument cannot move, so a server that has a configured service as one closes its socket for new values.
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { restartedServer } from '../diagnostics/findings.js';
import ts from '../load-typescript.cjs';
import type { Project } from '../program/project.js';
import type { Matches } from '../wiring/matches.js';
import { addedParts, needsOf, type Part, type Wiring } from '../wiring/model.js';
import { nameOf } from './wording.js';

function listens(node: ts.Node): boolean {
  const callee = ts.isCallExpression(node) ? node.expression : undefined;
  const name = callee && ts.isPropertyAccessExpression(callee) ? callee.name : callee;
  const isListen = name !== undefined && ts.isIdentifier(name) && (name.text === 'listen' || name.text === 'serve');
  return isListen || ts.forEachChild(node, listens) === true;
}

/** Its class, or the statement that builds it, calls `listen` or `serve`. */
function isServer({ sources }: Project, { location, library }: Part): boolean {
  const file = library ? undefined : sources.find(({ fileName }) => fileName === location.file);
  const at = file?.getPositionOfLineAndCharacter(location.line - 1, location.column - 1) ?? -1;
  const statement = file?.statements.find(({ pos, end }) => pos <= at && at < end);
  return statement !== undefined && listens(statement);
}

/** From one of these providers down to a part that gets a new object for new values, with that part's pid. */
function wayToConfiguration(matches: Matches, providers: readonly Part[]): { way: Part[]; pid: string } | undefined {
  const ways = new Map(providers.map((provider) => [provider, [provider]]));
  for (const [part, way] of ways) {
    const use = part.configurations.find(({ pid, restarts }) => pid && restarts);
    if (use) return { way, pid: use.factory ? `${use.pid}~…` : (use.pid as string) };
    for (const need of needsOf(part)) {
      // A field moves to the new object of a provider that overlaps.
      const follows = (next: Part): boolean => need.fixed || need === part.target || (need.required && !next.overlaps);
      for (const next of matches.candidatesFor(part, need))
        if (follows(next) && !ways.has(next)) ways.set(next, [...way, next]);
    }
  }
  return undefined;
}

export function checkServers(project: Project, wiring: Wiring, matches: Matches): Diagnostic[] {
  const servers = addedParts(wiring).filter(
    (part) => part.kind === 'component' && part.needs.some(({ fixed }) => fixed),
  );
  return servers
    .filter((part) => isServer(project, part))
    .flatMap((server) =>
      server.needs.flatMap((need) => {
        const found = need.fixed && wayToConfiguration(matches, matches.candidatesFor(server, need));
        if (!found) return [];
        return { ...restartedServer(nameOf(server), found.pid, found.way.map(nameOf)), location: need.location };
      }),
    );
}
