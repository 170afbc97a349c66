// What the mortise command needs of this package. It is not part of the public API.
export { type AutoBundle, type LaunchSettings, readLaunchSettings } from './host/launch-settings.js';
export { BUNDLE_FORMAT, MANIFEST } from './packages/description.js';
export { packBundle } from './packages/pack.js';
