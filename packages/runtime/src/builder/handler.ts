import { checkFunction } from '../support/errors.js';
import type { Builder } from './types.js';

export const HANDLER: unique symbol = Symbol.for('mortise.handler');

/** Once it is added, it sees each definition that is added with it or later. */
export interface Handler {
  readonly name: string;
  readonly [HANDLER]: (builder: Builder<object>) => Builder<object> | undefined;
}

/** Makes a plug-in that extends other components. It returns the builder with its additions, or nothing. */
export function handler(name: string, extend: (builder: Builder<object>) => Builder<object> | undefined): Handler {
  checkFunction(`The handler ${name}`, extend);
  return { name, [HANDLER]: extend };
}
