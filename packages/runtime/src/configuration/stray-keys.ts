import { printable, withFix } from '../support/text.js';
import { own, type Path, pathText, type Values } from './json.js';
import { childrenOf, variantsOf } from './json-schema.js';
import { secretSlipsOf } from './secret-slips.js';
import { shapeOf } from './shape.js';
import type { Stray } from './spelling.js';
import type { Reader } from './validate.js';

const MOST_WARNINGS = 10;

/** Warns of keys that look mistyped, once for each set of values. It names keys, and never a value. */
export class StrayKeys {
  private readonly warned = new WeakMap<Values, Set<string>>();
  private readonly warnedSecrets = new Set<string>();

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

  /** Once for a path, however many read the pid, or others of its factory. */
  warnOfSecrets(pid: string, reader: Reader): void {
    for (const { path, alike } of secretSlipsOf(reader)) {
      const id = `${pid.split('~')[0]}~${path}`;
      if (this.warnedSecrets.has(id)) continue;
      this.warnedSecrets.add(id);
      const what = `${reader.name} lists "${path}" as a secret of configuration "${pid}", but its schema has no such key.`;
      const taken = alike.map((key) => ` "${key}" looks like it, and is kept secret too.`).join('');
      const fix = 'Correct the entry in "secret", or add the key to the schema.';
      this.report(reader.name, withFix(what + taken, fix));
    }
  }
}

export function reads({ schema }: Reader, path: Path): boolean {
  if (!schema) return false;
  const { root } = shapeOf(schema);
  const nodes = path.slice(0, -1).reduce<unknown[]>((outer, step) => childrenOf(variantsOf(root, outer), step), [root]);
  return variantsOf(root, nodes).some(({ properties }) => own(properties, path.at(-1) as string));
}
