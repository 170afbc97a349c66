export { type AdapterAttributes, AdapterService } from './decorators/adapter-service.js';
export { type AspectAttributes, AspectService } from './decorators/aspect-service.js';
export { type BundleAdapterAttributes, BundleAdapterService } from './decorators/bundle-adapter-service.js';
export { BundleDependency, type BundleDependencyAttributes } from './decorators/bundle-dependency.js';
export { Component, type ComponentAttributes } from './decorators/component.js';
export { Composition } from './decorators/composition.js';
export {
  ConfigurationDependency,
  type ConfigurationDependencyAttributes,
} from './decorators/configuration-dependency.js';
export { type CustomDependencyAttributes, Dependency } from './decorators/dependency.js';
export { Inject } from './decorators/inject.js';
export { Destroy, Init, Registered, Start, Stop, Unregistered } from './decorators/lifecycle.js';
export { LifecycleController } from './decorators/lifecycle-controller.js';
export { type PropertiesAnnotation, Property } from './decorators/property.js';
export { type PropertyType, propertyType } from './decorators/property-type.js';
export { type ResourceAdapterAttributes, ResourceAdapterService } from './decorators/resource-adapter-service.js';
export { ResourceDependency, type ResourceDependencyAttributes } from './decorators/resource-dependency.js';
export { ServiceDependency, type ServiceDependencyAttributes } from './decorators/service-dependency.js';
