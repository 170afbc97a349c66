// What can be learnt from a schema that also describes itself as JSON Schema, as those of mortise/ajv and zod do.
import type { StandardSchema } from '../model/keys.js';
import { isPlainObject } from '../properties.js';
import { keysOf, type Node, recordValuesOf, typesOf, variantsOf } from './json-schema.js';
import { outlineOfValibot } from './valibot.js';

const shapes = new WeakMap<StandardSchema, Shape>();

export function shapeOf(schema: StandardSchema): Shape {
  let shape = shapes.get(schema);
  if (!shape) {
    const json = describe(schema);
    shape = new Shape(json, json ?? (schema['~standard'].vendor === 'valibot' ? outlineOfValibot(schema) : {}));
    shapes.set(schema, shape);
  }
  return shape;
}

function describe(schema: StandardSchema): Node | undefined {
  const { jsonSchema } = schema['~standard'] as { jsonSchema?: { input(options: object): Node } };
  try {
    return jsonSchema?.input({ target: 'draft-07', libraryOptions: { unrepresentable: 'any' } });
  } catch {
    return undefined; // It still validates; only its keys are not known.
  }
}

export class Shape {
  /** The dotted paths of the keys that are marked `writeOnly`. */
  readonly secrets: string[] = [];
  /** The dotted path of each key, or one of its paths. The root's is ''. True if it may hold keys that are not listed. */
  readonly places = new Map<string, boolean>();

  constructor(
    readonly json: Node | undefined,
    /** As much as is known of its keys and types. */
    readonly root: Node,
  ) {
    this.survey(root, '', new Map());
  }

  /** A secret is known by its last name, so a schema that is used in several places is visited once for each name. */
  private survey(node: Node, path: string, visited: Map<string, Set<Node>>): void {
    if (!isPlainObject(node)) return;
    const variants = variantsOf(this.root, [node]);
    if (variants.some(({ writeOnly }) => writeOnly) && !this.secrets.includes(path)) this.secrets.push(path);
    const types = typesOf(variants);
    const isOpaque = keysOf(variants).length === 0 && (types.size === 0 || types.has('object'));
    this.places.set(path, this.places.get(path) || isOpaque || recordValuesOf(variants).length > 0);
    const name = path.slice(path.lastIndexOf('.') + 1);
    const seen = visited.get(name) ?? new Set();
    visited.set(name, seen);
    for (const variant of variants.filter((candidate) => !seen.has(candidate))) {
      seen.add(variant);
      const { properties = {}, items, additionalItems, additionalProperties, patternProperties = {} } = variant;
      for (const [key, member] of Object.entries(properties))
        this.survey(member, path ? `${path}.${key}` : key, visited);
      const others = [
        items,
        variant.prefixItems,
        additionalItems,
        additionalProperties,
        Object.values(patternProperties),
      ];
      for (const rest of others.flat()) this.survey(rest as Node, path, visited);
    }
  }
}
