import { printable } from '../support/text.js';
import { own, type Path, pathText, type Values } from './json.js';
import { childrenOf, variantsOf } from './json-schema.js';
import { shapeOf } from './shape.js';
import type { Stray } from './spelling.js';
import type { Reader } from './validate.js';

const MOST_WARNINGS = 10;

/** Warns of keys that look mistyped, once for each set of values. It names keys, and never a value. */
export class StrayKeys {
  private readonly warned = new WeakMap<Values, Set<string>>();

  constructor(private readonly report: (component: string, message: string) => void) {}

  warn(pid: string, stored: Values, strays: readonly Stray[], reader: Reader, all: readonly Reader[]): void {
    const warned = this.warned.get(stored) ?? new Set();
    this.warned.set(stored, warned);
    for (const { path, meant } of strays) {
      const key = pathText(path);
      if (warned.size >= MOST_WARNINGS) return;
      if (warned.has(key) || all.some((other) => reads(other, path))) continue;
      warned.add(key);
      const advice = `If it means "${pathText([...path.slice(0, -1), meant])}", write that, and only once.`;
      this.report(reader.name, `${reader.name} does not read "${key}" in configuration "${printable(pid)}". ${advice}`);
    }
  }
}

export function reads({ schema }: Reader, path: Path): boolean {
  if (!schema) return false;
  const { root } = shapeOf(schema);
  const nodes = path.slice(0, -1).reduce<unknown[]>((outer, step) => childrenOf(variantsOf(root, outer), step), [root]);
  return variantsOf(root, nodes).some(({ properties }) => own(properties, path.at(-1) as string));
}
