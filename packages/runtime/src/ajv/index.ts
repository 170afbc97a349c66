import { Ajv } from 'ajv';
import type { StandardSchema } from '../model/keys.js';
import { AJV_OPTIONS, type Check } from './check.js';
import { checked } from './precompiled.js';

let compiler: Ajv | undefined;

function compile(json: object): Check {
  compiler ??= new Ajv(AJV_OPTIONS);
  try {
    return compiler.compile(json);
  } finally {
    // Its cache would keep the schemas of unloaded plug-ins alive.
    compiler.removeSchema();
  }
}

/** Makes a JSON Schema (draft 7) usable wherever a schema is asked for. It is compiled when it is first used. */
export function schema<T = Record<string, unknown>>(json: object): StandardSchema<T> {
  return checked(json, compile);
}
