export { latest } from './latest.js';
export { events, track, trackConfiguration } from './observe.js';
