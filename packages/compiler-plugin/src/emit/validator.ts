// Turns a JSON Schema into ajv's standalone code, so that checking a configuration needs no `new Function`.
import { Ajv } from 'ajv';
import equal from 'ajv/dist/runtime/equal.js';
import standalone from 'ajv/dist/standalone/index.js';
import { AJV_OPTIONS } from '#runtime';
import type { JsonSchema } from '../schema/json-schema.js';

const STRING = String.raw`"(?:[^"\\]|\\.)*"`;
const MOST_REMEMBERED = 2000;

const HELPERS: Readonly<Record<string, string>> = {
  equal: String(equal.default),
  ucs2length: '(text) => [...text].length',
};

/** The user's module may have an `Array` or an `Object` of its own. */
const GLOBALS = 'Array|Object|RegExp|JSON|Math|String|isFinite|isNaN|parseInt';

/** Replaces `pattern` in code, but never inside a string, where it would be the user's text. */
function replaceInCode(code: string, pattern: string, replace: (group: string) => string): string {
  return code.replace(new RegExp(`(${STRING})|${pattern}`, 'g'), (_match, text, group) => text ?? replace(group));
}

function inlineHelper(name: string): string {
  const helper = HELPERS[name];
  if (!helper) throw new Error(`ajv's code needs its helper "${name}", which Mortise cannot inline.`);
  return helper;
}

/** Leaves out what nothing reads. */
function shorten(code: string): string {
  const pushing = String.raw`if\(vErrors === null\)\{vErrors = \[(err\d+)\];\}else \{vErrors\.push\(err\d+\);\}`;
  const short = replaceInCode(code, pushing, (error) => `(vErrors=vErrors||[]).push(${error});`);
  return replaceInCode(short, `,schemaPath:${STRING}`, () => '');
}

function generate(json: string): string {
  // A compiler of its own numbers its variables from the start, so the output does not depend on the order of files.
  const ajv = new Ajv({ ...AJV_OPTIONS, code: { source: true } });
  const module = standalone.default(ajv, ajv.compile(JSON.parse(json)));
  const [heading, name] = /^"use strict";module\.exports = (\w+);module\.exports\.default = \1;/.exec(module) ?? [];
  if (!heading) throw new Error("This version of ajv writes standalone code in a form that Mortise doesn't know.");
  const withoutSchema = module.slice(heading.length).replaceAll(` = ${json};`, ' = schema;');
  const body = replaceInCode(
    shorten(withoutSchema),
    String.raw`require\("ajv/dist/runtime/(\w+)"\)\.default`,
    inlineHelper,
  );
  const globals = new Set(body.match(new RegExp(String.raw`\b(${GLOBALS})(?=[.(])`, 'g')));
  return `(schema) => {const {${[...globals].join(',')}} = globalThis;${body}return ${name};}`;
}

const generated = new Map<string, string>();

/** The source of a function that is given the schema, and gives its check. */
export function validatorSource(schema: JsonSchema): string {
  const json = JSON.stringify(schema);
  const source = generated.get(json) ?? generate(json);
  if (generated.size >= MOST_REMEMBERED) generated.clear();
  generated.set(json, source);
  return source;
}
