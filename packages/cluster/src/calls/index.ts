// Remote calls over any transport. The framework uses them for isolated bundles, so nothing here may import NATS.
export { within } from '../within.js';
export { Caller, type Transport, Undelivered } from './caller.js';
export type { Methods } from './endpoint.js';
export { type ExportOptions, exportServices, isExported } from './exports.js';
export { Imports } from './imports.js';
export type { Offer } from './messages.js';
