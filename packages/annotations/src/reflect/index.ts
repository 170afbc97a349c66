// The decorators of "mortise", read through reflect-metadata when they run.
import type { Properties, Source, StandardSchema } from 'mortise/runtime';
import type { LifecycleControllerAttributes } from '../decorators/lifecycle-controller.js';
import { type PropertyMembers, type PropertyTypeOptions, propertyTypeWith } from '../decorators/property-type.js';
import * as compiled from '../index.js';
import type { ClassAnnotation, MemberAnnotation, OnMember } from '../uncompiled.js';
import { classAnnotation, memberAnnotation, onMember, propertiesAnnotation } from './record.js';

export * from 'mortise/runtime';

interface Optional {
  /** Says that the field is declared with `?`, which leaves no trace in the metadata. */
  optional?: boolean;
}

interface Validated {
  /** Stands for the type of the configuration. */
  schema?: StandardSchema;
}

export const Component: ClassAnnotation<compiled.ComponentAttributes & Validated> = classAnnotation('Component');
export const AspectService: ClassAnnotation<compiled.AspectAttributes> = classAnnotation('AspectService');
export const AdapterService: ClassAnnotation<compiled.AdapterAttributes> = classAnnotation('AdapterService');
export const BundleAdapterService: ClassAnnotation<compiled.BundleAdapterAttributes> =
  classAnnotation('BundleAdapterService');
export const ResourceAdapterService: ClassAnnotation<compiled.ResourceAdapterAttributes> =
  classAnnotation('ResourceAdapterService');

export const ServiceDependency: MemberAnnotation<compiled.ServiceDependencyAttributes & Optional> =
  memberAnnotation('ServiceDependency');
export const BundleDependency: MemberAnnotation<compiled.BundleDependencyAttributes & Optional> =
  memberAnnotation('BundleDependency');
export const ResourceDependency: MemberAnnotation<compiled.ResourceDependencyAttributes & Optional> =
  memberAnnotation('ResourceDependency');
export const ConfigurationDependency: MemberAnnotation<
  compiled.ConfigurationDependencyAttributes & Optional & Validated
> = memberAnnotation('ConfigurationDependency');
export const Dependency = (
  source: Source<unknown>,
  attributes?: compiled.CustomDependencyAttributes & Optional,
): OnMember => onMember('Dependency', attributes, source);

export const Inject: MemberAnnotation = memberAnnotation('Inject');
export const LifecycleController: MemberAnnotation<LifecycleControllerAttributes> =
  memberAnnotation('LifecycleController');
export const Composition: MemberAnnotation = memberAnnotation('Composition');
export const Init: MemberAnnotation = memberAnnotation('Init');
export const Start: MemberAnnotation = memberAnnotation('Start');
export const Registered: MemberAnnotation = memberAnnotation('Registered');
export const Stop: MemberAnnotation = memberAnnotation('Stop');
export const Unregistered: MemberAnnotation = memberAnnotation('Unregistered');
export const Destroy: MemberAnnotation = memberAnnotation('Destroy');

export const Property = ((name: string, value: Properties[string]) =>
  propertiesAnnotation(compiled.Property(name, value).properties)) as typeof compiled.Property;

export const propertyType = <T extends PropertyMembers<T>>(
  options?: PropertyTypeOptions<T>,
): compiled.PropertyType<T> => propertyTypeWith(propertiesAnnotation, options);
