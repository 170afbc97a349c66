export * from 'mortise/runtime';
export * from './index.js';
