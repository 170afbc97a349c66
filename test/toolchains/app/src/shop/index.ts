export type { ShelfSettings } from './settings.js';
export * from './shelf.js';
export * from './shop.js';
export * from './till.js';
