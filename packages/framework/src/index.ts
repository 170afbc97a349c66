export { Bundle, type BundleState } from 'mortise/runtime';
export {
  type Activator,
  type BundleChange,
  BundleContext,
  type DeploySettings,
  Framework,
  type FrameworkEvent,
  type FrameworkSettings,
  type InstallOptions,
  type SharedPackage,
} from './api.js';
export { type BundleTracker, trackBundles } from './bundles/tracker.js';
export { createFramework } from './host/framework.js';
export { ShellCommand, type ShellSession } from './shell/command.js';
