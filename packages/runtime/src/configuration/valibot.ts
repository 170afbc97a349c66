// Valibot's schemas do not describe themselves as JSON Schema, but are plain data, from which keys and types can be read.
import type { Node } from './json-schema.js';

interface ValibotSchema {
  readonly type: string;
  readonly entries?: Readonly<Record<string, ValibotSchema>>;
  readonly item?: ValibotSchema;
  readonly items?: readonly ValibotSchema[];
  readonly value?: ValibotSchema;
  readonly rest?: ValibotSchema;
  readonly wrapped?: ValibotSchema;
  readonly options?: readonly unknown[];
  readonly literal?: unknown;
}

/** Leaves out constraints, so it cannot be used to validate. */
export function outlineOfValibot(schema: unknown): Node {
  if (!schema) return {};
  const { type, entries, item, items, value, rest, wrapped, options, literal } = schema as ValibotSchema;
  if (wrapped) return { anyOf: [outlineOfValibot(wrapped), /^null/.test(type) ? { type: 'null' } : {}] };
  if (entries || type === 'record') {
    const members = Object.entries(entries ?? {}).map(([key, member]) => [key, outlineOfValibot(member)]);
    const additionalProperties = !/^(strict_)?object$/.test(type) && outlineOfValibot(rest ?? value);
    return { type: 'object', properties: Object.fromEntries(members), additionalProperties };
  }
  if (item || items)
    return { type: 'array', prefixItems: items?.map(outlineOfValibot), items: outlineOfValibot(item ?? rest) };
  if (type === 'literal') return { const: literal };
  if (type === 'picklist' || type === 'enum') return { enum: options };
  if (options) return { anyOf: options.map(outlineOfValibot) };
  return ['string', 'number', 'boolean', 'null'].includes(type) ? { type } : {};
}
