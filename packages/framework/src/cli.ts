// What the mortise command needs of this package. It is not part of the public API.

export { Environment } from './config/environment/index.js';
export type { EnvironmentOptions } from './config/environment/options.js';
export { readConfigurationFolder } from './config/folder-reading.js';
export { type AutoBundle, type LaunchSettings, readLaunchSettings } from './host/launch-settings.js';
export { BUNDLE_FORMAT, MANIFEST, PACKAGE_NAME } from './packages/description.js';
export { SOURCES } from './packages/files.js';
export { packBundle } from './packages/pack.js';
export { installedVersion } from './packages/shared.js';
export { RemoteShell } from './shell/client.js';
export { addToHistory, HISTORY_SIZE, readHistory } from './shell/history.js';
export { FrameworkShell } from './shell/index.js';
export type { ShellServer } from './shell/server.js';
export { settle } from './shell/settle.js';
export type { Shell } from './shell/shell.js';
