import { adapterService } from './adapter-service.js';
import { aspectService } from './aspect-service.js';
import { bundleAdapterService } from './bundle-adapter-service.js';
import { component } from './component.js';
import { configurationDependency } from './configuration-dependency.js';
import { customDependency, resourceDependency } from './dependency.js';
import type { ComponentHandler, MemberHandler } from './handler.js';
import { inject, lifecycleController } from './inject.js';
import { lifecycle } from './lifecycle.js';
import { resourceAdapterService } from './resource-adapter-service.js';
import { serviceDependency } from './service-dependency.js';

export const COMPONENT_HANDLERS: ReadonlyMap<string, ComponentHandler> = new Map([
  ['Component', component],
  ['AspectService', aspectService],
  ['AdapterService', adapterService],
  ['BundleAdapterService', bundleAdapterService],
  ['ResourceAdapterService', resourceAdapterService],
]);

export const MEMBER_HANDLERS: ReadonlyMap<string, MemberHandler> = new Map([
  ['ServiceDependency', serviceDependency],
  ['ConfigurationDependency', configurationDependency],
  ['ResourceDependency', resourceDependency],
  ['BundleDependency', resourceDependency],
  ['Dependency', customDependency],
  ['Inject', inject],
  ['LifecycleController', lifecycleController],
  ['Composition', lifecycle()],
  ['Init', lifecycle('DependencySettings')],
  ['Start', lifecycle('Properties')],
  ['Registered', lifecycle()],
  ['Stop', lifecycle()],
  ['Unregistered', lifecycle()],
  ['Destroy', lifecycle()],
]);
