export { Bundle, type BundleState } from 'mortise/runtime';
export {
  type AbsentBundle,
  type Activator,
  type BundleChange,
  BundleContext,
  type DeployOptions,
  Framework,
  type FrameworkEvent,
  type FrameworkOptions,
  type InstallOptions,
  type IsolationOptions,
  type OutdatedBundle,
  type SharedPackage,
} from './api.js';
export { type BundleTracker, trackBundles } from './bundles/tracker.js';
export { createFramework } from './host/framework.js';
export { ShellCommand, type ShellSession } from './shell/command.js';
