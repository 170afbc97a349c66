// Decides which modules an edit loads again, or why the whole page has to be.
import { resolve } from 'node:path';
import { shown } from '../../project/paths.js';
import type { Imported } from '../../watch/links.js';
import type { Facts } from './facts.js';
import type { ChangedModule } from './page/messages.js';
import type { ModuleNode } from './vite-types.js';

export interface Plan {
  /** Otherwise the edit is Vite's business alone. */
  readonly concernsComponents: boolean;
  /** The program has `import.meta.hot.accept` for one of the modules, and so does the replacing itself. */
  readonly isAccepted: boolean;
  readonly reloaded: ReadonlySet<ModuleNode>;
  /** Modules that take updates themselves, such as React's components. */
  readonly leftToVite: readonly ModuleNode[];
  readonly modules: readonly ChangedModule[];
  readonly isCircular: boolean;
  /** Why the page has to be loaded again. */
  readonly obstacle?: string;
}

/** `undefined` for what is not a TypeScript module. */
export type FactsOf = (node: ModuleNode) => Facts | undefined;

const SCRIPT = /\.([cm]?[jt]sx?|vue|svelte|html)$/;

const pathOf = ({ file, id }: ModuleNode): string => file ?? id ?? '';

/** An id is the package, a "#", perhaps namespaces, and the name. */
const classNameOf = ({ name = '' }: Imported): string => name.replace(/<.*/s, '').replace(/.*[#.]/, '');

export function planFor(edited: readonly ModuleNode[], factsOf: FactsOf): Plan {
  const reloaded = new Set<ModuleNode>();
  const leftToVite = new Set<ModuleNode>();
  const paths = new Map<string, ModuleNode>();
  const isReloaded = ({ path }: Imported): boolean => paths.has(path);
  const hasComponents = ({ path }: Imported): boolean => factsOf(paths.get(path) as ModuleNode)?.hasComponents === true;
  /** By `import()` or `import.meta.glob`. */
  const importsLater = (importer: ModuleNode, node: ModuleNode): boolean =>
    factsOf(importer)?.imports.includes(pathOf(node)) === false;

  function include(node: ModuleNode): void {
    // One without an id is a file that another plugin reads, as Tailwind does.
    if (node.isSelfAccepting || !node.id) leftToVite.add(node);
    // Otherwise no page has asked for it yet, so it has no old version.
    else if (node.isSelfAccepting === false || !factsOf(node)) {
      reloaded.add(node);
      paths.set(resolve(pathOf(node)), node);
    }
  }

  function follows(importer: ModuleNode, node: ModuleNode): boolean {
    const [facts, imported] = [factsOf(importer), factsOf(node)];
    if (!facts || !imported) return true;
    if (importsLater(importer, node)) return facts.hasUnknownImports || !imported.hasOnlyComponents;
    // It may hand on something that TypeScript cannot trace to its file, such as a style sheet's names.
    if (imported.hasReexports && imported.hasUnknownImports) return true;
    return facts.values.some(isReloaded) || facts.keys.some((key) => isReloaded(key) && !hasComponents(key));
  }

  for (const node of edited) include(node);
  // Again until nothing is added, since what comes through a barrel may be declared in a module that is reached later.
  for (let count = 0; count < reloaded.size; ) {
    count = reloaded.size;
    for (const node of reloaded)
      for (const importer of node.importers) if (!reloaded.has(importer) && follows(importer, node)) include(importer);
  }

  const nodes = [...reloaded];
  const importers = [...new Set(nodes.flatMap((node) => [...node.importers]))];
  const staying = importers.filter((each) => !reloaded.has(each) && !leftToVite.has(each));
  const added = importers.flatMap((each) => factsOf(each)?.added.filter(isReloaded) ?? []);
  const keys = staying.flatMap((each) => factsOf(each)?.keys.filter(isReloaded) ?? []);
  return {
    concernsComponents: added.length > 0 || nodes.some((node) => factsOf(node)?.hasComponents),
    isAccepted: nodes.some((node) => [...node.importers].some((each) => each.acceptedHmrDeps.has(node))),
    reloaded,
    leftToVite: [...leftToVite],
    modules: nodes.map((node) => ({
      path: pathOf(node),
      isSpread: added.some(({ path, isSpread }) => isSpread && paths.get(path) === node),
      isDynamic:
        node.importers.size === 0 || staying.some((each) => node.importers.has(each) && importsLater(each, node)),
      keys: [...new Set(keys.filter(({ path }) => paths.get(path) === node).map(classNameOf))],
    })),
    isCircular: isCircular(nodes),
    obstacle: nodes.map((node) => obstacleIn(node, factsOf(node), edited.includes(node))).find(Boolean),
  };
}

/** Takes away the modules that none of the others imports, until only circles are left. */
function isCircular(nodes: readonly ModuleNode[]): boolean {
  const left = new Set(nodes);
  for (let count = -1; count !== left.size; ) {
    count = left.size;
    for (const node of left) if (![...node.importers].some((each) => left.has(each))) left.delete(node);
  }
  return left.size > 0;
}

function obstacleIn(node: ModuleNode, facts: Facts | undefined, isEdited: boolean): string | undefined {
  const name = shown(pathOf(node));
  const subject = isEdited ? name : `${name} uses a value of the edited code, and`;
  if (!facts) return SCRIPT.test(name) || !isEdited ? `${subject} is not a TypeScript module` : undefined;
  if (facts.effect) return `${subject} would repeat what it does on line ${facts.effect}`;
  if (node.importers.size === 0 && !facts.hasOnlyComponents) return `${subject} exports more than components`;
  return undefined;
}
