import ts from '../load-typescript.cjs';

/** Makes a function that lists what `pick` finds among a file's nodes. It walks each file once. */
export function collectorOf<T>(pick: (node: ts.Node) => T | undefined): (file: ts.SourceFile) => readonly T[] {
  const found = new WeakMap<ts.SourceFile, readonly T[]>();
  return (file) => {
    const known = found.get(file);
    if (known) return known;
    const items: T[] = [];
    const visit = (node: ts.Node): void => {
      const item = pick(node);
      if (item) items.push(item);
      ts.forEachChild(node, visit);
    };
    visit(file);
    found.set(file, items);
    return items;
  };
}
